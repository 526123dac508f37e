import type { ReactElement } from 'react';
import type { ImportChange, ImportPreview } from '../../../admin/templates/exchange/schemas.js';
import { Badge, capitalised, countOf, Notice, someOf, Table, type Column } from '../../ui/index.js';
import { ProblemList } from '../ProblemList.js';

/** In the order shown: what is lost comes first. */
const ACTIONS: Record<ImportChange['action'], ReactElement> = {
  replace: <Badge tone="warning">Replaces</Badge>,
  'hide-shared': <Badge tone="warning">Hides shared</Badge>,
  create: <Badge tone="success">New</Badge>,
  unchanged: <Badge>Unchanged</Badge>,
};

const COLUMNS: Column<ImportChange>[] = [
  { header: 'Name', cell: ({ name }) => <span title={name}>{name}</span> },
  { header: 'Kind', width: 110, cell: ({ kind }) => capitalised(kind) },
  { header: 'Change', width: 140, cell: ({ action }) => ACTIONS[action] },
];

export function Preview({ plan }: { plan: ImportPreview }): ReactElement {
  const { changes, problems, needed, skipped } = plan;
  const rows = Object.keys(ACTIONS).flatMap((wanted) =>
    changes.filter(({ action }) => action === wanted),
  );
  const drafts = changes.filter(({ hasDraft }) => hasDraft).map(({ name }) => name);
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const warnings = {
    'Templates still needed': needed.templates,
    'Flows still needed': needed.flows,
    'These flows’ drafts go into their history': drafts,
  };

  return (
    <div className="stack import-preview">
      <Table
        label="What the files hold"
        columns={COLUMNS}
        rows={rows}
        rowKey={({ kind, name }) => `${kind}/${name}`}
      />
      {rows.some(({ action }) => action === 'replace') && (
        <p className="field-hint">
          A replaced flow stays in its history. A replaced template, note or icon is not kept.
        </p>
      )}
      {Object.entries(warnings)
        .filter(([, names]) => names.length > 0)
        .map(([heading, names]) => (
          <Notice key={heading} tone="warning">
            <strong>{heading}:</strong> {names.join(', ')}
          </Notice>
        ))}
      {problems.length > 0 && (
        <section className="field">
          <h3>
            {countOf(errors, 'error')}, {countOf(problems.length - errors, 'warning')}
          </h3>
          <ProblemList problems={problems} />
        </section>
      )}
      {skipped.length > 0 && <p className="field-hint">Skipped: {someOf(skipped)}.</p>}
    </div>
  );
}
