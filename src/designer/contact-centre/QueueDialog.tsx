import type { ReactElement } from 'react';
import type { QueueInfo } from '../../admin/contact-centre/schemas.js';
import { DEFAULT_RING_MS } from '../../queues/times.js';
import { api, path } from '../api/client.js';
import { useKeptForm, type OpenDialog } from '../hooks/kept-form.js';
import { FormDialog, TextArea, TextField } from '../ui/index.js';
import { saving } from './saving.js';
import { msOf, SecondsField, secondsOf } from './SecondsField.js';
import { useNames } from './useNames.js';

/** Without a queue, it adds one. */
export function QueueDialog({
  dialog,
}: {
  dialog: OpenDialog<QueueInfo | undefined>;
}): ReactElement {
  const queue = dialog.subject;
  const { flows } = useNames();
  const { values, bind } = useKeptForm(dialog, {
    name: queue?.name ?? '',
    agents: queue?.agents.map(({ number }) => number).join('\n') ?? '',
    waitingFlow: queue?.waitingFlow ?? '',
    ringTimeout: secondsOf(queue?.ringTimeout),
    maxWait: secondsOf(queue?.maxWait),
    wrapUp: secondsOf(queue?.wrapUp),
  });

  function submit(): Promise<unknown> {
    const change = {
      agents: values.agents.split(/[\s,;]+/).filter(Boolean),
      waitingFlow: values.waitingFlow,
      ringTimeout: msOf(values.ringTimeout),
      maxWait: msOf(values.maxWait),
      wrapUp: msOf(values.wrapUp),
      version: queue?.version ?? null,
    };
    return saving('/queues', api.put(path`/queues/${values.name.trim()}`, change));
  }

  const title = queue ? `Queue ${queue.name}` : 'New queue';
  return (
    <FormDialog title={title} size="medium" onClose={dialog.close} onSubmit={submit}>
      {!queue && (
        <TextField
          label="Name"
          hint="What a flow’s Enqueue module calls it."
          required
          pattern=".*[^\s.].*"
          maxLength={255}
          {...bind('name')}
        />
      )}
      <TextArea label="Agents" hint="One number a line." rows={4} mono {...bind('agents')} />
      <TextField
        label="Waiting flow"
        hint="It runs over and over while a caller waits."
        placeholder="Hold music"
        suggestions={flows}
        {...bind('waitingFlow')}
      />
      <div className="field-trio">
        <SecondsField
          label="Ring time"
          placeholder={secondsOf(DEFAULT_RING_MS)}
          {...bind('ringTimeout')}
        />
        <SecondsField label="Longest wait" placeholder="No limit" {...bind('maxWait')} />
        <SecondsField label="Wrap-up" placeholder="0" {...bind('wrapUp')} />
      </div>
    </FormDialog>
  );
}
