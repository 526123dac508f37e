import type { Call } from '../call/call.js';
import { UserError } from '../common/errors.js';
import type { BlockingMethod, HostValue } from '../scripting/sandbox.js';
import type { Voicemail } from '../services/mail/mailboxes.js';
import type { PostOffice } from '../services/mail/post-office.js';
import { causeOf } from '../store/database/failures.js';
import { text } from './arguments.js';

function forScript(voicemail: Voicemail): HostValue {
  const { id, caller, file, durationMs, createdAt, heard, properties } = voicemail;
  return { id, caller, file, durationMs, createdAt, heard, properties };
}

function unavailable(error: unknown): never {
  throw new UserError(`the mailbox cannot be reached: ${causeOf(error)}`, { cause: error });
}

/** What ivrd adds to the IVR class, for listening to voicemail. All keep to the call's tenant. */
export function mailboxMethods(call: Call, mail: PostOffice): Record<string, BlockingMethod> {
  const { tenant, definitions } = call.context;
  return {
    checkVoicemailPin: (user, pin) => {
      const wanted = definitions.userProperty(tenant, text('user', user, ''), 'pin')?.trim();
      // A mailbox with no PIN is closed, not open.
      return Promise.resolve(Boolean(wanted) && wanted === text('pin', pin, ''));
    },
    listVoicemails: async (user) => {
      const voicemails = await mail.mailboxes.list(tenant, text('user', user)).catch(unavailable);
      return voicemails.map(forScript);
    },
    markVoicemailHeard: (id) => mail.mailboxes.markHeard(tenant, text('id', id)).catch(unavailable),
    deleteVoicemail: (id) => mail.mailboxes.remove(tenant, text('id', id)).catch(unavailable),
  };
}
