import type { ReactElement } from 'react';
import type { Order } from '../../admin/contact-centre/schemas.js';
import { api, ApiError } from '../api/client.js';
import { useKeptForm, type OpenDialog } from '../hooks/kept-form.js';
import { countOf, FormDialog, TextArea, TextField, toast } from '../ui/index.js';
import { parsePasted, type PastedCall } from './pasted-calls.js';
import { saving } from './saving.js';
import { msOf, SecondsField } from './SecondsField.js';
import { useNames } from './useNames.js';

const MOST_AT_ONCE = 1000;

async function place(pasted: PastedCall[], shared: Omit<Order, 'number'>): Promise<void> {
  if (pasted.length === 0) throw new Error('Give at least one number.');
  if (pasted.length > MOST_AT_ONCE) {
    throw new Error(`Give at most ${MOST_AT_ONCE} numbers at once.`);
  }
  const blank = pasted.find(({ number }) => number === '');
  if (blank) throw new Error(`Line ${blank.line} has no number.`);

  const calls = pasted.map(({ number, parameter }) => ({ ...shared, number, parameter }));
  try {
    await saving('/outbound-calls', api.post('/outbound-calls/batch', { calls }));
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const wrong = pasted[Number(error.body.index)];
    if (!wrong) throw error;
    const message = error.message.replace(/^Call \d+/, `The call on line ${wrong.line}`);
    throw new Error(message, { cause: error });
  }
  toast(`Added ${countOf(calls.length, 'call')}.`);
}

export function OutboundDialog({ dialog }: { dialog: OpenDialog<undefined> }): ReactElement {
  const { extensions } = useNames();
  const { values, bind } = useKeptForm(dialog, {
    numbers: '',
    extension: '',
    callerId: '',
    notBefore: '',
    maxAttempts: '',
    retryDelay: '',
  });
  const pasted = parsePasted(values.numbers);

  function submit(): Promise<void> {
    const { extension, callerId, notBefore, maxAttempts, retryDelay } = values;
    return place(pasted, {
      extension,
      callerId,
      notBefore: notBefore ? new Date(notBefore).toISOString() : undefined,
      maxAttempts: maxAttempts ? Number(maxAttempts) : undefined,
      retryDelay: msOf(retryDelay),
    });
  }

  return (
    <FormDialog
      title="New outbound calls"
      size="medium"
      submitLabel={pasted.length > 1 ? `Place ${countOf(pasted.length, 'call')}` : 'Place the call'}
      onClose={dialog.close}
      onSubmit={submit}
    >
      <TextArea
        label="Numbers"
        hint="One a line. After a comma or a tab comes that call’s parameter, if it has one."
        required
        rows={5}
        mono
        {...bind('numbers')}
      />
      <div className="field-pair">
        <TextField
          label="Extension"
          hint="It runs when the call is answered."
          required
          suggestions={extensions}
          {...bind('extension')}
        />
        <TextField
          label="Not before"
          hint="Leave it empty to call at once."
          type="datetime-local"
          {...bind('notBefore')}
        />
      </div>
      <div className="field-trio">
        <TextField label="Caller ID" placeholder="Default" {...bind('callerId')} />
        <TextField
          label="Attempts"
          placeholder="Default"
          type="number"
          min={1}
          max={1000}
          {...bind('maxAttempts')}
        />
        <SecondsField label="Retry after" placeholder="Default" {...bind('retryDelay')} />
      </div>
    </FormDialog>
  );
}
