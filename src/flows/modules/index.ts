import { foldName } from '../../common/tenant.js';
import type { ModuleType } from '../module-type.js';
import { answer } from './answer.js';
import { businessHours } from './business-hours.js';
import { callTransfer } from './call-transfer.js';
import { callTransferFromQueue } from './call-transfer-from-queue.js';
import { cancelCallTransfer } from './cancel-call-transfer.js';
import { disconnect } from './disconnect.js';
import { dtmfInput } from './dtmf-input.js';
import { enqueue } from './enqueue.js';
import { httpRequest } from './http-request.js';
import { jumpToFlow } from './jump-to-flow.js';
import { positionInQueue } from './position-in-queue.js';
import { prompt } from './prompt.js';
import { reject } from './reject.js';
import { resetRetryCounter } from './reset-retry-counter.js';
import { response18x } from './response-18x.js';
import { retryCounter } from './retry-counter.js';
import { script } from './script.js';
import { sendEmail } from './send-email.js';
import { soap } from './soap.js';
import { sqlQuery } from './sql-query.js';
import { voiceRecFile } from './voice-rec-file.js';
import { voiceRecPrompt } from './voice-rec-prompt.js';
import { voiceRecVoicemail } from './voice-rec-voicemail.js';
import { waitForSilence } from './wait-for-silence.js';

export const BUILT_IN_TYPES: ModuleType[] = [
  prompt,
  voiceRecFile,
  voiceRecVoicemail,
  voiceRecPrompt,
  disconnect,
  answer,
  response18x,
  dtmfInput,
  script,
  jumpToFlow,
  sqlQuery,
  soap,
  callTransfer,
  cancelCallTransfer,
  reject,
  retryCounter,
  resetRetryCounter,
  httpRequest,
  businessHours,
  enqueue,
  positionInQueue,
  callTransferFromQueue,
  waitForSilence,
  sendEmail,
];

const byName = new Map(BUILT_IN_TYPES.map((type) => [foldName(type.name), type]));
// The name in the guide's walk-through.
byName.set('transfer', callTransfer);

/** Takes `Prompt`, and Brekeke's `@IVR$Prompt` whatever its category. */
export function builtInType(type: string): ModuleType | undefined {
  return byName.get(foldName(type.replace(/^\s*@[^$]*\$/, '')));
}
