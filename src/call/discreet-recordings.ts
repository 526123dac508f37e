import type { CallContext } from './context.js';
import { Recordings, type Capture, type RecordingRules } from './recordings.js';
import type { Secrets } from './secrets.js';

/** Keeps secret input out of the text that is stored with a recording. */
export class DiscreetRecordings extends Recordings {
  private readonly secrets: Secrets;

  constructor(context: CallContext, capture: Capture) {
    super(context, capture);
    this.secrets = context.secrets;
  }

  override voicemail(
    user: string,
    rules: RecordingRules,
    properties: Record<string, string>,
  ): Promise<string> {
    const hidden = Object.entries(properties).map(
      ([name, value]) => [this.secrets.hideWhole(name), this.secrets.hideWhole(value)] as const,
    );
    return super.voicemail(user, rules, Object.fromEntries(hidden));
  }

  override prompt(
    language: string,
    name: string,
    rules: RecordingRules,
    description: string,
  ): Promise<string> {
    return super.prompt(language, name, rules, this.secrets.hideWhole(description));
  }
}
