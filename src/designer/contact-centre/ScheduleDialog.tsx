import { useState, type ReactElement } from 'react';
import type { Preview, ScheduleInfo } from '../../admin/contact-centre/schemas.js';
import { api, path } from '../api/client.js';
import { useApi } from '../api/queries.js';
import { formatExactTime } from '../calls/status.js';
import { useDebounced } from '../hooks/debounced.js';
import { Checkbox, FormDialog, Notice, TextField } from '../ui/index.js';
import { saving } from './saving.js';
import { useForm } from './useForm.js';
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

interface ScheduleDialogProps {
  /** Without one, the dialog adds one. */
  schedule?: ScheduleInfo;
  onClose: () => void;
}

export function ScheduleDialog({ schedule, onClose }: ScheduleDialogProps): ReactElement {
  const { notes } = useNames();
  const [enabled, setEnabled] = useState(schedule?.enabled ?? true);
  const { values, bind } = useForm({
    cron: schedule?.cron ?? '',
    timezone: schedule?.timezone ?? OWN_ZONE,
    note: schedule?.note ?? '',
    functionName: schedule?.functionName ?? '',
    parameter: schedule?.parameter ?? '',
    description: schedule?.description ?? '',
  });

  function submit(): Promise<unknown> {
    const settings = { ...values, enabled };
    const request = schedule
      ? api.put(path`/schedules/${schedule.id}`, { ...settings, version: schedule.version })
      : api.post('/schedules', settings);
    return saving('/schedules', request);
  }

  const title = schedule ? 'Edit the schedule' : 'New schedule';
  return (
    <FormDialog title={title} size="medium" onClose={onClose} onSubmit={submit}>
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
      <Checkbox label="Enabled" checked={enabled} onChange={setEnabled} />
    </FormDialog>
  );
}
