import { messageOf } from '../../common/errors.js';
import type { Limits } from '../../common/limits.js';
import { DEFAULT_TENANT } from '../../common/tenant.js';
import { parsePlaylist } from '../../prompts/playlist.js';
import type { Prompts } from '../../prompts/prompts.js';
import type { Definitions } from '../../store/definitions.js';
import { Catalogue } from '../catalogue.js';
import type { Problem } from '../problem.js';
import { PromptCheck } from './prompts.js';

type Position = Pick<Problem, 'place' | 'module' | 'property'>;

/** Collects the problems of one run of the validator. */
export class Checker {
  readonly problems: Problem[] = [];
  readonly playlists: { playlist: string; spot: Spot }[] = [];

  constructor(
    readonly definitions: Definitions,
    readonly options: { limits: Limits; prompts?: Prompts },
  ) {}

  at(tenant: string, place: string): Spot {
    const catalogue = new Catalogue(this.definitions, tenant, this.options.limits);
    const owner = tenant === DEFAULT_TENANT ? '' : `tenant "${tenant}", `;
    return new Spot(this, catalogue, { place: owner + place });
  }

  /** Looks for the prompts, which takes the file system, and gives all that was found. */
  async finish(): Promise<Problem[]> {
    const { prompts } = this.options;
    const check = prompts && new PromptCheck(prompts, this.definitions);
    for (const { playlist, spot } of this.playlists) {
      for (const message of (await check?.missingIn(playlist, spot.catalogue.tenant)) ?? []) {
        spot.report('warning', message, { kind: 'prompt', name: playlist });
      }
    }
    return this.problems;
  }
}

/** A place in a definition, at which problems are reported. */
export class Spot {
  constructor(
    private readonly checker: Checker,
    readonly catalogue: Catalogue,
    private readonly position: Position,
  ) {}

  /** A place within this one. */
  within(detail: string, more: Omit<Position, 'place'> = {}): Spot {
    const place = `${this.position.place}, ${detail}`;
    return new Spot(this.checker, this.catalogue, { ...this.position, ...more, place });
  }

  report(severity: Problem['severity'], message: string, missing?: Problem['missing']): void {
    this.checker.problems.push({
      severity,
      ...this.position,
      message,
      ...(missing && { missing }),
    });
  }

  error(message: string): void {
    this.report('error', message);
  }

  warn(message: string): void {
    this.report('warning', message);
  }

  missing(kind: 'flow' | 'template' | 'note' | 'queue', name: string): void {
    const what = kind === 'template' ? 'module template' : kind;
    this.report('error', `there is no ${what} "${name}"`, { kind, name });
  }

  /** Reports what `work` throws as an error. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.error(messageOf(error));
      return undefined;
    }
  }

  needsFlow(name: string): void {
    if (!this.catalogue.flowRow(name)) this.missing('flow', name);
  }

  needsQueue(name: string): void {
    const { definitions, tenant } = this.catalogue;
    // The default tenant's flows are run by all, each with its own queues.
    const owners = tenant === DEFAULT_TENANT ? definitions.allQueues() : [{ tenant }];
    if (!owners.some((owner) => definitions.queue(owner.tenant, name))) this.missing('queue', name);
  }

  plays(playlist: string): void {
    if (this.attempt(() => parsePlaylist(playlist))) {
      this.checker.playlists.push({ playlist, spot: this });
    }
  }
}
