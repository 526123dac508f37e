/** One line of `ivrd doctor`'s report. It never holds a password. */
export interface Finding {
  verdict: 'ok' | 'warning' | 'fault' | 'unchecked';
  text: string;
  /** How to mend it, or what would let it be checked. */
  advice?: string;
}

export type Findings = AsyncGenerator<Finding, void>;

/** What a switch is given to try, in place of a real call's prompts and recordings. */
export interface Samples {
  mediaDir: string;
  /** A short sound in the media folder. Absent if none could be put there. */
  sound?: string;
  /** An empty file, made as those for FreeSWITCH's recordings are. */
  dropFile?: string;
  /** `IVRD_MEDIA_URL`. */
  mediaUrl?: string;
  /** A sound under it that no switch has cached. Absent if nothing can serve one. */
  soundUrl?: string;
}

/** The switch ends a test channel by itself after this, should the doctor be killed. */
export const TEST_CHANNEL_SECONDS = 60;

export function ok(text: string): Finding {
  return { verdict: 'ok', text };
}

export function warning(text: string, advice: string): Finding {
  return { verdict: 'warning', text, advice };
}

export function fault(text: string, advice: string): Finding {
  return { verdict: 'fault', text, advice };
}

export function unchecked(text: string, advice: string): Finding {
  return { verdict: 'unchecked', text, advice };
}

export const PASSWORD_ADVICE = 'In a URL, write # as %23, @ as %40, / as %2F and % as %25.';

export const NO_SAMPLE = unchecked(
  'whether it can use the media folder',
  'Mend the folders above, so that a test sound can be put there.',
);

export function readFinding(canRead: boolean, { mediaDir }: Samples): Finding {
  if (canRead) return ok(`it played a sound from ${mediaDir}`);
  return fault(
    `it cannot play a sound from ${mediaDir}`,
    "Let the switch's user read that folder at the same path, and enter each folder above it " +
      '(chmod o+x). Or move it with IVRD_DATA_DIR, or set IVRD_MEDIA_URL.',
  );
}

/** `fetch` resolves to whether the switch got a sound from the address. */
export async function fetchFinding(
  { mediaUrl, soundUrl }: Samples,
  fetch: (url: string) => Promise<boolean>,
): Promise<Finding> {
  if (!soundUrl) {
    return unchecked(`whether it can fetch ${mediaUrl}`, 'Mend the database and the ports above.');
  }
  if (await fetch(soundUrl)) return ok(`it fetched a sound from ${mediaUrl}`);
  return fault(
    `it cannot fetch a sound from ${mediaUrl}`,
    'Set IVRD_MEDIA_URL to the address at which the switch reaches IVRD_HTTP_LISTEN, open that ' +
      'port in any firewall, and restart ivrd serve if the setting is new.',
  );
}
