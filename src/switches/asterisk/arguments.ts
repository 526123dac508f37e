import { deadManSeconds } from '../dead-man.js';
import type { AriEvent } from './events.js';

/** What the shipped dialplan passes to Stasis(). A site's own may pass nothing. */
export interface StasisArguments {
  deadManSeconds?: number;
  /** What was left of the site's own absolute timeout; 0 for none. */
  siteTimeout: number;
  hasNext: boolean;
  tenant?: string;
}

export function argumentsOf({ args = [] }: AriEvent): StasisArguments {
  const valueOf = (name: string): string | undefined =>
    args.find((argument) => argument.startsWith(`${name}=`))?.slice(name.length + 1);
  return {
    deadManSeconds: deadManSeconds(valueOf('dead_man')),
    siteTimeout: Number(valueOf('site_timeout')) || 0,
    hasNext: valueOf('next') === '1',
    // It comes last, because a comma in it makes more arguments.
    tenant: /(?:^|,)tenant=(.*)$/s.exec(args.join())?.[1],
  };
}
