import { FileCode2, Hash, Plus, Workflow } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link, useNavigate } from 'react-router';
import type { ExtensionView } from '../../admin/extensions/schemas.js';
import type { Paged } from '../../admin/rows/paging.js';
import { path } from '../api/client.js';
import { usePagedList } from '../hooks/paged-list.js';
import { useCanEdit } from '../shell/login-state.js';
import { Badge, Button, EmptyState, Page, SearchedList, Table, type Column } from '../ui/index.js';

function targetOf({ type, flow, note, functionName }: ExtensionView): ReactElement {
  const isFlow = type === 'flow';
  return (
    <span className="extension-target">
      {isFlow ? <Workflow aria-label="Flow" /> : <FileCode2 aria-label="Script" />}
      {isFlow ? flow : note}
      {!isFlow && functionName && <code className="muted"> {functionName}()</code>}
    </span>
  );
}

function statusOf({ problems }: ExtensionView): ReactElement {
  if (problems.length === 0) return <Badge tone="success">Valid</Badge>;
  const isBroken = problems.some(({ severity }) => severity === 'error');
  return (
    <span title={problems.map(({ message }) => message).join('\n')}>
      <Badge tone={isBroken ? 'danger' : 'warning'}>{isBroken ? 'Broken' : 'Warning'}</Badge>
    </span>
  );
}

const COLUMNS: Column<ExtensionView>[] = [
  {
    header: 'Number',
    width: 170,
    cell: ({ number }) => (
      <Link to={path`/extensions/${number}`}>
        <strong>{number}</strong>
      </Link>
    ),
  },
  { header: 'Description', cell: ({ description }) => description },
  { header: 'Runs', cell: targetOf },
  { header: 'Language', width: 90, cell: ({ language }) => language },
  { header: 'Status', width: 100, cell: statusOf },
];

const EMPTY = (
  <EmptyState icon={Hash} title="No extensions yet">
    An extension gives a flow or a note a number that callers can reach.
  </EmptyState>
);

export function ExtensionList(): ReactElement {
  const navigate = useNavigate();
  const list = usePagedList<Paged<ExtensionView>>('/extensions');
  const add = useCanEdit() && (
    <Button variant="primary" icon={Plus} onClick={() => void navigate('/extensions/~new')}>
      New extension
    </Button>
  );
  return (
    <Page
      title="Extensions"
      description="The numbers that ivrd answers, and what each one runs."
      actions={add}
    >
      <SearchedList list={list} searchLabel="Search extensions" empty={EMPTY}>
        {({ items }, empty) => (
          <Table
            label="Extensions"
            columns={COLUMNS}
            rows={items}
            rowKey={({ number }) => number}
            onRowClick={({ number }) => void navigate(path`/extensions/${number}`)}
            empty={empty}
          />
        )}
      </SearchedList>
    </Page>
  );
}
