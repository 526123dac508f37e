import { PhoneOutgoing, Plus, SearchX } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { OutboundCall } from '../../admin/contact-centre/schemas.js';
import { SlicePager } from '../calls/SlicePager.js';
import { StatusFilter } from '../calls/StatusFilter.js';
import { useSlices } from '../calls/useSlices.js';
import { useDebounced } from '../hooks/debounced.js';
import { useKeptDialog } from '../hooks/kept-form.js';
import { useCanEdit } from '../shell/login-state.js';
import { Button, EmptyState, Loaded, Page, SearchBox, Table } from '../ui/index.js';
import './contact-centre.css';
import { OUTBOUND_COLUMNS, OUTBOUND_STATUSES } from './outbound-columns.js';
import { OutboundDialog } from './OutboundDialog.js';

function NoCalls({ isFiltered }: { isFiltered: boolean }): ReactElement {
  if (isFiltered) return <EmptyState icon={SearchX} title="No call was found" />;
  return (
    <EmptyState icon={PhoneOutgoing} title="No outbound calls yet">
      Add one or paste a list. A program places them with <code>POST /api/outbound-calls</code> and
      an API token.
    </EmptyState>
  );
}

export function OutboundPage(): ReactElement {
  const [typed, setTyped] = useState('');
  const [status, setStatus] = useState('');
  const [dialog, open] = useKeptDialog<undefined>('outbound');
  const search = useDebounced(typed);
  const slices = useSlices<OutboundCall>('/outbound-calls', { search, status });

  const add = useCanEdit() && (
    <Button variant="primary" icon={Plus} onClick={() => open(undefined)}>
      New calls
    </Button>
  );
  return (
    <Page
      title="Outbound"
      description="ivrd rings each number, and runs an extension when it answers."
      actions={add}
    >
      <div className="toolbar">
        <SearchBox label="Search numbers" maxLength={64} value={typed} onChange={setTyped} />
        <StatusFilter
          label="Status"
          looks={OUTBOUND_STATUSES}
          value={status}
          onChange={setStatus}
        />
      </div>
      <Loaded query={slices.query}>
        {({ items, cutShort }) => (
          <>
            <Table
              label="Outbound calls"
              columns={OUTBOUND_COLUMNS}
              rows={items}
              rowKey={({ id }) => id}
              empty={<NoCalls isFiltered={search !== '' || status !== '' || cutShort} />}
            />
            <SlicePager slices={slices} />
          </>
        )}
      </Loaded>
      {dialog && <OutboundDialog dialog={dialog} />}
    </Page>
  );
}
