import { CalendarClock, Pencil, Plus, Trash2 } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { ScheduleInfo } from '../../admin/contact-centre/schemas.js';
import { api, path } from '../api/client.js';
import { useAction, useApi } from '../api/queries.js';
import { useKeptDialog } from '../hooks/kept-form.js';
import { useCanEdit } from '../shell/login-state.js';
import {
  Badge,
  Button,
  confirm,
  EmptyState,
  formatDuration,
  formatTime,
  IconButton,
  Loaded,
  Page,
  StatusBadge,
  Table,
  type Column,
  type Look,
} from '../ui/index.js';
import './contact-centre.css';
import { saving } from './saving.js';
import { ScheduleDialog } from './ScheduleDialog.js';
import { TwoLines } from './TwoLines.js';

const REFRESH_MS = 3000;

const RUN_STATUSES: Record<NonNullable<ScheduleInfo['lastRun']>['status'], Look> = {
  running: ['Running', 'accent'],
  ok: ['OK', 'success'],
  failed: ['Failed', 'danger'],
  lost: ['Interrupted', 'warning'],
};

function nextRunOf({ enabled, problems, nextRunAt }: ScheduleInfo): ReactNode {
  if (!enabled) return <Badge>Off</Badge>;
  if (problems.length === 0) return formatTime(nextRunAt);
  return <TwoLines first={<Badge tone="danger">Cannot run</Badge>} second={problems.join('; ')} />;
}

function lastRunOf({ lastRun }: ScheduleInfo): ReactNode {
  if (!lastRun) return <span className="muted">Never</span>;
  const { at, status, result, durationMs } = lastRun;
  const first = (
    <span title={durationMs === null ? undefined : `It took ${formatDuration(durationMs)}`}>
      <StatusBadge looks={RUN_STATUSES} status={status} /> {formatTime(at)}
    </span>
  );
  return <TwoLines first={first} second={result} />;
}

const COLUMNS: Column<ScheduleInfo>[] = [
  {
    header: 'Runs',
    cell: ({ note, functionName, description }) => (
      <TwoLines first={`${note}.${functionName}`} second={description} />
    ),
  },
  {
    header: 'When',
    width: '18%',
    cell: ({ cron, timezone }) => (
      <TwoLines first={<code>{cron}</code>} second={timezone || 'UTC'} />
    ),
  },
  { header: 'Next run', width: '22%', cell: nextRunOf },
  { header: 'Last run', width: '26%', cell: lastRunOf },
];

async function deleteSchedule({ id, note, functionName, version }: ScheduleInfo): Promise<void> {
  const agreed = await confirm({
    title: 'Delete this schedule?',
    message: `It will no longer run ${note}.${functionName}. The note stays.`,
    action: 'Delete',
    danger: true,
  });
  if (agreed) await saving('/schedules', api.delete(path`/schedules/${id}`, { version }));
}

export function SchedulesPage(): ReactElement {
  const canEdit = useCanEdit();
  const query = useApi<ScheduleInfo[]>('/schedules', {}, { refetchInterval: REFRESH_MS });
  const [dialog, edit] = useKeptDialog<ScheduleInfo | undefined>('schedule');
  const remove = useAction(deleteSchedule);

  const actions: Column<ScheduleInfo> = {
    header: '',
    width: 78,
    align: 'right',
    cell: (schedule) => (
      <>
        <IconButton icon={Pencil} size="small" label="Edit" onClick={() => edit(schedule)} />
        <IconButton
          icon={Trash2}
          size="small"
          label="Delete"
          onClick={() => remove.run(schedule)}
        />
      </>
    ),
  };
  const add = canEdit && (
    <Button variant="primary" icon={Plus} onClick={() => edit(undefined)}>
      New schedule
    </Button>
  );
  const empty = (
    <EmptyState icon={CalendarClock} title="No schedules yet">
      A schedule suits work that needs no caller, such as a nightly report or a list of reminders.
    </EmptyState>
  );

  return (
    <Page title="Schedules" description="Run a note’s function at set times." actions={add}>
      <Loaded query={query}>
        {(schedules) => (
          <Table
            label="Schedules"
            columns={canEdit ? [...COLUMNS, actions] : COLUMNS}
            rows={schedules}
            rowKey={({ id }) => id}
            onRowClick={canEdit ? (schedule) => edit(schedule) : undefined}
            empty={empty}
          />
        )}
      </Loaded>
      {dialog && <ScheduleDialog dialog={dialog} />}
    </Page>
  );
}
