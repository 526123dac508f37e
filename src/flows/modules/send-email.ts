import { randomUUID } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { messageOf, UserError } from '../../common/errors.js';
import { describeLimit } from '../../common/limits.js';
import { recipientsIn } from '../../services/mail/addresses.js';
import { asSubject, type Letter } from '../../services/mail/letter.js';
import type { ModuleType } from '../module-type.js';
import type { Step } from '../step.js';
import { SUCCEEDED_OR_FAILED } from './common-properties.js';

async function attachmentOf(step: Step): Promise<Letter['attachment']> {
  const { prompts, tenant, limits } = step.call.context;
  const path = step.text('attachment').trim();
  if (path === '') return undefined;
  const file = await prompts.findFile(path, tenant);
  if (file === undefined) {
    throw new UserError(`${path} is no sound file in the folders that scripts may play from`);
  }
  if ((await stat(file)).size > limits.soundBytes) {
    throw new UserError(`${path} is too large: ${describeLimit(limits, 'soundBytes')}`);
  }
  return { file, name: basename(file) };
}

async function letterOf(step: Step): Promise<Letter> {
  const { id: callId, tenant, clock } = step.call.context;
  return {
    id: randomUUID(),
    tenant,
    callId,
    recipients: recipientsIn(step.parts('to')).join(', '),
    subject: asSubject(step.text('subject')),
    body: step.text('body'),
    attachment: await attachmentOf(step),
    createdAt: clock.now(),
  };
}

export const sendEmail: ModuleType = {
  name: 'Send Email',
  help: 'Queues a plain-text mail, which is [sent and retried](voicemail.md#mail) apart from the call.',
  properties: [
    {
      name: 'to',
      label: 'To',
      kind: 'text',
      required: true,
      help: 'Addresses, separated by commas. A reference gives at most one.',
    },
    { name: 'subject', label: 'Subject', kind: 'text', help: 'Line breaks become spaces.' },
    { name: 'body', label: 'Body', kind: 'text-area', help: 'Plain text.' },
    {
      name: 'attachment',
      label: 'Attachment',
      kind: 'text',
      help: "A sound file that scripts may play, such as a recording module's result.",
    },
  ],
  result:
    '`true` once the mail is stored for sending; `false`, with an `error` event, if it is not.',
  outputs: SUCCEEDED_OR_FAILED,
  outputsAreAll: true,
  async run(step) {
    try {
      await step.bench.tools.mail.post(await letterOf(step));
      return 'true';
    } catch (error) {
      const message = `the module "${step.name}" cannot send its mail: ${messageOf(error)}`;
      step.call.context.emit({ type: 'error', message });
      return 'false';
    }
  },
};
