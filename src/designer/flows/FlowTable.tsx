import type { ReactElement, ReactNode } from 'react';
import type { FlowSummary } from '../../admin/flows/schemas.js';
import { Badge, Table, type Column } from '../ui/index.js';

function Status({ flow }: { flow: FlowSummary }): ReactElement {
  return (
    <span className="row">
      {flow.live && <Badge tone="success">Live</Badge>}
      {flow.draft && <Badge tone="accent">Draft</Badge>}
      {flow.shared && <Badge>Shared</Badge>}
    </span>
  );
}

interface FlowTableProps {
  flows: FlowSummary[];
  /** The first cell of a row, with whatever control it needs. */
  nameCell: (flow: FlowSummary) => ReactNode;
  onRowClick: (flow: FlowSummary) => void;
}

export function FlowTable({ flows, nameCell, onRowClick }: FlowTableProps): ReactElement {
  const columns: Column<FlowSummary>[] = [
    { header: 'Flow', cell: nameCell },
    { header: 'Status', width: 190, cell: (flow) => <Status flow={flow} /> },
    { header: 'Extensions', width: 140, cell: ({ extensions }) => extensions.join(', ') },
  ];
  return (
    <Table
      label="Flows"
      columns={columns}
      rows={flows}
      rowKey={({ name }) => name}
      onRowClick={onRowClick}
      empty={<p className="card-body muted">No flow was found.</p>}
    />
  );
}

export function flowsMatching(flows: FlowSummary[], query: string): FlowSummary[] {
  const wanted = query.trim().toLowerCase();
  return flows.filter(({ name, extensions }) =>
    [name, ...extensions].some((text) => text.toLowerCase().includes(wanted)),
  );
}
