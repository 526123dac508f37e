import type { ReactElement } from 'react';
import type { PropertyInfo } from '../../../admin/flows/schemas.js';
import { Badge, Dialog, Table, type Column } from '../../ui/index.js';
import { Help } from '../Help.js';
import { KIND_LABELS } from '../model/kinds.js';
import type { TypeInfo } from '../model/types.js';
import { TypeIcon } from '../TypeIcon.js';

const COLUMNS: Column<PropertyInfo>[] = [
  { header: 'Label', width: 170, cell: ({ label }) => label },
  { header: 'Name', width: 150, cell: ({ name }) => <code>{name}</code> },
  { header: 'Type', width: 95, cell: ({ kind }) => KIND_LABELS[kind] },
  { header: 'Default', width: 100, cell: (property) => property.default },
  { header: 'Rule', width: 150, cell: ({ rule }) => <code>{rule}</code> },
  { header: 'Comment', cell: ({ help }) => <Help text={help} /> },
];

/** The settings of a built-in template, which cannot be changed. */
export function TypeDialog({
  type,
  onClose,
}: {
  type: TypeInfo;
  onClose: () => void;
}): ReactElement {
  const { label, help, properties, result, outputs } = type;
  return (
    <Dialog title={`Module Template Setting: ${label}`} size="large" onClose={onClose}>
      <div className="stack type-settings">
        <div className="row">
          <TypeIcon type={type} />
          <p className="grow">
            <Help text={help} />
          </p>
          <Badge>Built in, read-only</Badge>
        </div>
        <Table
          label="Properties"
          columns={COLUMNS}
          rows={properties}
          rowKey={({ name }) => name}
          empty={<p className="card-body muted">It has no properties.</p>}
        />
        <p>
          <strong>Result:</strong> <Help text={result ?? 'Empty.'} />
        </p>
        {outputs.length > 0 && (
          <p>
            <strong>Jumps:</strong>{' '}
            <Help text={outputs.map((jump) => `${jump.label} on \`${jump.when}\``).join(', ')} />
          </p>
        )}
      </div>
    </Dialog>
  );
}
