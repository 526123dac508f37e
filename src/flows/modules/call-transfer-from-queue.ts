import type { ModuleType } from '../module-type.js';
import { callTransfer, transfer } from './call-transfer.js';

export const callTransferFromQueue: ModuleType = {
  ...callTransfer,
  name: 'Call Transfer from Queue',
  help: "In a queue's waiting flow, makes a blind transfer. No agent is rung for the caller meanwhile.",
  properties: callTransfer.properties.filter(({ name }) => name !== 'transfer_type'),
  result: '`true` when the target answered; else `false`, and the caller keeps their place.',
  run: (step) => transfer(step, 'blind'),
};
