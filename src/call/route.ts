import { DEFAULT_TENANT, isTenantName } from '../common/tenant.js';
import type { Definitions, Extension } from '../store/definitions.js';
import type { IncomingCall } from '../switches/leg.js';

const LONGEST_CALLER_TEXT = 255;

/** Scripts paste these values into SQL, as Brekeke's own sample does. */
function cleanCallerText(text: string): string {
  return text.replace(/[^0-9A-Za-z+*#._-]/g, '').slice(0, LONGEST_CALLER_TEXT);
}

/** Where a call goes, with all that the caller supplied made harmless. */
export interface Route {
  tenant: string;
  /** The extension's number; what was dialled, when there is no such extension. */
  number: string;
  /** The 1234 of `ivr2020*1234`. */
  parameter: string;
  callerNumber: string;
  extension?: Extension;
  /** Why there is no extension. */
  problem?: string;
}

/** The whole number goes first, so that an extension may itself contain `*` or start with `ivr`. */
function readings(dialled: string): { number: string; parameter: string }[] {
  const forms = [dialled, dialled.replace(/^ivr/i, '')];
  const split = forms.flatMap((form) => {
    const star = form.indexOf('*', 1);
    return star < 0 ? [] : [{ number: form.slice(0, star), parameter: form.slice(star + 1) }];
  });
  return [...forms.map((number) => ({ number, parameter: '' })), ...split];
}

export function noSuchExtension(tenant: string, number: string): string {
  const owner = tenant === DEFAULT_TENANT ? '' : ` of tenant "${tenant}"`;
  return `there is no extension "${number}"${owner} in the table extensions`;
}

export function route(call: IncomingCall, definitions: Definitions): Route {
  const tenant = call.tenant?.trim() || DEFAULT_TENANT;
  const dialled = cleanCallerText(call.dialled);
  const unrouted = {
    tenant,
    number: dialled,
    parameter: '',
    callerNumber: cleanCallerText(call.callerNumber),
  };
  if (!isTenantName(tenant)) {
    const problem = `ivrd_tenant is ${JSON.stringify(tenant)}, which cannot be a tenant's name`;
    return { ...unrouted, tenant: DEFAULT_TENANT, problem };
  }

  for (const { number, parameter } of readings(dialled)) {
    const extension = definitions.extension(tenant, number);
    if (extension) {
      return {
        tenant: extension.tenant,
        number: extension.number,
        parameter: call.parameter ?? parameter,
        callerNumber: unrouted.callerNumber,
        extension,
      };
    }
  }
  return { ...unrouted, problem: noSuchExtension(tenant, dialled) };
}
