import type { Call } from '../call/call.js';
import type { BlockingMethod } from '../scripting/sandbox.js';
import type { PostOffice } from '../services/mail/post-office.js';

export function mailboxMethods(call: Call, mail: PostOffice): Record<string, BlockingMethod> {
  void [call, mail];
  return {};
}
