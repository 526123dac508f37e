import { Activity, PhoneCall, SearchX, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link, useNavigate } from 'react-router';
import type { CallSummary } from '../../admin/calls/schemas.js';
import { path } from '../api/client.js';
import {
  Button,
  EmptyState,
  formatExactTime,
  Loaded,
  Page,
  SearchBox,
  StatusBadge,
  Table,
  type Column,
} from '../ui/index.js';
import { DayRange } from './DayRange.js';
import { NO_FILTERS, useFilters, type Filtering } from './filters.js';
import { SlicePager } from './SlicePager.js';
import { durationOf, STATUSES } from './status.js';
import { StatusFilter } from './StatusFilter.js';
import { useSlices } from './useSlices.js';

const COLUMNS: Column<CallSummary>[] = [
  {
    header: 'Began',
    width: 220,
    cell: ({ id, startedAt }) => <Link to={path`/calls/${id}`}>{formatExactTime(startedAt)}</Link>,
  },
  { header: 'Caller', cell: ({ caller }) => caller || <span className="muted">Unknown</span> },
  { header: 'Extension', width: '18%', cell: ({ extension }) => extension },
  {
    header: 'Outcome',
    width: 150,
    cell: ({ status }) => <StatusBadge looks={STATUSES} status={status} />,
  },
  { header: 'Duration', width: 90, align: 'right', cell: durationOf },
];

function FilterBar({ filters, change }: Filtering): ReactElement {
  return (
    <div className="toolbar call-filters">
      {filters.caller ? (
        <Button icon={X} aria-pressed onClick={() => change({ caller: '' })}>
          Caller {filters.caller}
        </Button>
      ) : (
        <SearchBox
          label="Caller or call id"
          maxLength={255}
          value={filters.search}
          onChange={(search) => change({ search })}
        />
      )}
      <input
        className="input call-extension"
        aria-label="Extension"
        placeholder="Extension"
        maxLength={64}
        value={filters.extension}
        onChange={({ target }) => change({ extension: target.value })}
      />
      <StatusFilter
        label="Outcome"
        looks={STATUSES}
        value={filters.status}
        onChange={(status) => change({ status })}
      />
      <DayRange days={filters} onChange={change} />
    </div>
  );
}

function NoCalls({ isActive, change }: Filtering): ReactElement {
  if (isActive) {
    const clear = <Button onClick={() => change(NO_FILTERS)}>Clear the filters</Button>;
    return <EmptyState icon={SearchX} title="No call was found" action={clear} />;
  }
  return (
    <EmptyState icon={PhoneCall} title="No calls yet">
      Each call from a switch appears here as it begins. Test calls from the browser are not kept.
    </EmptyState>
  );
}

export function CallList(): ReactElement {
  const navigate = useNavigate();
  const filtering = useFilters();
  const slices = useSlices<CallSummary>('/calls', filtering.query);
  const search = filtering.filters.search.trim();

  const traffic = (
    <Link className="button button-secondary" to="/calls/traffic">
      <Activity /> Traffic
    </Link>
  );
  return (
    <Page title="Calls" description="Who called, and what happened." actions={traffic}>
      <FilterBar {...filtering} />
      <Loaded query={slices.query}>
        {({ items }) => (
          <>
            <Table
              label="Calls"
              columns={COLUMNS}
              rows={items}
              rowKey={({ id }) => id}
              onRowClick={({ id }) => void navigate(path`/calls/${id}`)}
              empty={<NoCalls {...filtering} />}
            />
            <SlicePager slices={slices}>
              {search && (
                <Button
                  size="small"
                  onClick={() => filtering.change({ search: '', caller: search })}
                >
                  Find all calls from exactly this number
                </Button>
              )}
            </SlicePager>
          </>
        )}
      </Loaded>
    </Page>
  );
}
