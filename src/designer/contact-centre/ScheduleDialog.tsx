import type { ReactElement } from 'react';
import type { Preview, ScheduleInfo } from '../../admin/contact-centre/schemas.js';
import { api, path } from '../api/client.js';
import { useApi } from '../api/queries.js';
import { useDebounced } from '../hooks/debounced.js';
import { useKeptForm, type OpenDialog } from '../hooks/kept-form.js';
import { Checkbox, formatExactTime, FormDialog, Notice, TextField } from '../ui/index.js';
import { saving } from './saving.js';
import { useNames } from './useNames.js';

const TIME_ZONES = Intl.supportedValuesOf('timeZone');
const OWN_ZONE = new Intl.DateTimeFormat().resolvedOptions().timeZone;

function NextRuns(props: { cron: string; timezone: string }): ReactElement | null {
  const cron = useDebounced(props.cron.trim());
  const timezone = useDebounced(props.timezone);
  const options = { enabled: cron !== '', keepPrevious: true };
  const { data } = useApi<Preview>('/schedules/preview', { cron, timezone }, options);
  if (!data || cron === '') return null;
  if (data.problem) return <Notice tone="warning">{data.problem}</Notice>;
  return (
    <Notice>
      <strong>Next runs, in your time ({OWN_ZONE})</strong>
      <div>{data.nextRuns.map(formatExactTime).join(' · ')}</div>
    </Notice>
  );
}

/** Without a schedule, it adds one. */
export function ScheduleDialog({
  dialog,
}: {
  dialog: OpenDialog<ScheduleInfo | undefined>;
}): ReactElement {
  const schedule = dialog.subject;
  const { notes } = useNames();
  const { values, bind } = useKeptForm(dialog, {
    cron: schedule?.cron ?? '',
    timezone: schedule?.timezone ?? OWN_ZONE,
    note: schedule?.note ?? '',
    functionName: schedule?.functionName ?? '',
    parameter: schedule?.parameter ?? '',
    description: schedule?.description ?? '',
    enabled: schedule?.enabled ?? true,
  });

  function submit(): Promise<unknown> {
    const request = schedule
      ? api.put(path`/schedules/${schedule.id}`, { ...values, version: schedule.version })
      : api.post('/schedules', values);
    return saving('/schedules', request);
  }

  const title = schedule ? 'Edit the schedule' : 'New schedule';
  return (
    <FormDialog title={title} size="medium" onClose={dialog.close} onSubmit={submit}>
      <div className="field-pair">
        <TextField
          label="Cron line"
          hint="Minute, hour, day, month and weekday."
          placeholder="0 9 * * mon-fri"
          required
          mono
          maxLength={255}
          {...bind('cron')}
        />
        <TextField
          label="Time zone"
          placeholder="UTC"
          maxLength={64}
          suggestions={TIME_ZONES}
          {...bind('timezone')}
        />
      </div>
      <NextRuns cron={values.cron} timezone={values.timezone} />
      <div className="field-trio">
        <TextField label="Note" required suggestions={notes} {...bind('note')} />
        <TextField label="Function" required mono {...bind('functionName')} />
        <TextField label="Parameter" {...bind('parameter')} />
      </div>
      <TextField label="Description" {...bind('description')} />
      <Checkbox label="Enabled" checked={values.enabled} onChange={bind('enabled').onChange} />
    </FormDialog>
  );
}
