import type { Call } from '../call/call.js';
import type { CallContext } from '../call/context.js';
import type { Ivr } from '../call/ivr.js';
import { TRANSFER_TYPES, type TransferType } from '../call/line.js';
import type { RecordingRules } from '../call/recordings.js';
import { UserError } from '../common/errors.js';
import {
  HostObject,
  type BlockingMethod,
  type HostValue,
  type ImmediateMethod,
} from '../scripting/sandbox.js';
import { flag, integer, keys, text, textMap } from './arguments.js';
import { loggerObject } from './logger-class.js';

/** The `ivr` that scripts are given: Brekeke's names and argument lists, over `Ivr`. */
export function ivrObject(
  { ivr, context }: Call,
  more: Record<string, ImmediateMethod>,
  moreBlocking: Record<string, BlockingMethod>,
): HostObject {
  return new HostObject('IVR', {
    blocking: Object.assign(callMethods(ivr), recordingMethods(ivr), moreBlocking),
    immediate: {
      connected: () => ivr.connected(),
      clearDTMFBuffer: () => ivr.clearDTMFBuffer(),
      // Every prompt has ended by the time that a script runs again.
      stopPlaying: () => undefined,
      ...contextMethods(context),
      ...more,
    },
    inSandbox: { exec: 'exec', setObject: 'setObject', getObject: 'getObject' },
  });
}

/** `playAndInputEx`, of which the other input methods are special cases. */
function inputMethod(ivr: Ivr, secret: boolean): BlockingMethod {
  return (playlist, max, timeout, between, terms, removeTerm) => {
    const maxLength = integer('maxDtmfLength', max);
    const firstKeyMs = integer('timeout', timeout);
    const betweenKeysMs = integer('the timeout between keys', between, -1);
    return ivr.playAndInput(text('playlist', playlist, ''), {
      maxLength,
      firstKeyMs,
      betweenKeysMs: betweenKeysMs < 0 ? firstKeyMs : betweenKeysMs,
      terminators: keys('terminateDtmf', terms),
      removeTerminator: flag('removeTerm', removeTerm, true),
      secret,
    });
  };
}

function withOneTimeout(method: BlockingMethod): BlockingMethod {
  return (playlist, maxDtmfLength, timeout, terminateDtmf, removeTerm) =>
    method(playlist, maxDtmfLength, timeout, -1, terminateDtmf, removeTerm);
}

function callMethods(ivr: Ivr): Record<string, BlockingMethod> {
  const playAndInputEx = inputMethod(ivr, false);
  return {
    answer: () => ivr.answer(),
    response18x: (rescode, sdp) =>
      ivr.response18x(integer('rescode', rescode), flag('bSDP', sdp, false)),
    play: (playlist, ignoreDTMF) =>
      ivr.play(text('playlist', playlist), flag('ignoreDTMF', ignoreDTMF, false)),
    playAndInput: withOneTimeout(playAndInputEx),
    playAndInputSecret: withOneTimeout(inputMethod(ivr, true)),
    playAndInputEx,
    transfer: (number, timeout, type) =>
      ivr.transfer(
        text('number', number, '').trim(),
        integer('timeout', timeout, 0),
        transferType(type),
      ),
    cancelTransfer: () => ivr.cancelTransfer(),
    dropcall: () => ivr.dropcall(),
    dropCall: () => ivr.dropcall(),
  };
}

function transferType(value: HostValue): TransferType {
  const index = integer('the type of transfer', value, 0);
  const type = TRANSFER_TYPES[index];
  if (!type) throw new UserError(`the type of transfer must be 0, 1 or 2, not ${index}`);
  return type;
}

function recordingMethods({ recordings }: Ivr): Record<string, BlockingMethod> {
  const rules = (timeout: HostValue, terminateDtmf: HostValue): RecordingRules => ({
    timeoutMs: integer('timeout', timeout),
    terminators: keys('terminateDtmf', terminateDtmf),
  });
  return {
    record: (file, timeout, terminateDtmf) =>
      recordings.file(text('file', file), rules(timeout, terminateDtmf)),
    recordVoicemail: (user, timeout, terminateDtmf, prop) =>
      recordings.voicemail(
        text('user', user),
        rules(timeout, terminateDtmf),
        textMap('prop', prop),
      ),
    recordPrompt: (lang, name, timeout, terminateDtmf, filedesc) =>
      recordings.prompt(
        text('lang', lang, '') || 'common',
        text('name', name),
        rules(timeout, terminateDtmf),
        text('filedesc', filedesc, ''),
      ),
  };
}

function contextMethods(context: CallContext): Record<string, ImmediateMethod> {
  const { definitions, tenant, number } = context;
  let logger: HostObject | undefined;
  return {
    getRID: () => context.id,
    getMyNumber: () => number,
    getOtherNumber: () => context.callerNumber,
    getParameter: () => context.parameter,
    getTenant: () => tenant,
    isMultitenant: () => definitions.multitenant,
    getProperty: (key) => definitions.property(tenant, text('key', key)) ?? null,
    getUserProperty: (key) => definitions.userProperty(tenant, number, text('key', key)) ?? null,
    getTempDir: () => context.folders.tempDir(tenant),
    getLogger: () => (logger ??= loggerObject(context.emit)),
    markSecret: (value) => void context.secrets.add(text('value', value, '')),
    getLanguage: () => context.language,
    setLanguage: (lang) => {
      const language = text('lang', lang).trim();
      if (!/^[\w-]{1,35}$/.test(language)) {
        throw new UserError(
          `${JSON.stringify(language)} is no language code, such as "en" or "ja"`,
        );
      }
      context.language = language;
    },
  };
}
