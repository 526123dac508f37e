import { DEFAULT_TENANT, foldName } from '../../common/tenant.js';
import type { Prompts } from '../../prompts/prompts.js';
import type { PromptScope } from '../../prompts/sound.js';
import type { Definitions } from '../../store/definitions.js';

/**
 * Which extension will play a prompt, and in which language, shows only in a call. So a prompt is
 * missing when no extension that might use it would find it.
 */
export class PromptCheck {
  private readonly verdicts = new Map<string, Promise<string[]>>();

  constructor(
    private readonly prompts: Prompts,
    private readonly definitions: Definitions,
  ) {}

  missingIn(playlist: string, tenant: string): Promise<string[]> {
    const key = JSON.stringify([tenant, playlist]);
    const verdict = this.verdicts.get(key) ?? this.search(playlist, tenant);
    this.verdicts.set(key, verdict);
    return verdict;
  }

  private async search(playlist: string, tenant: string): Promise<string[]> {
    let missing = await this.problemsIn(playlist, { tenant, extension: '', language: 'en' });
    for (const scope of missing.size > 0 ? this.scopesOf(tenant) : []) {
      const problems = await this.problemsIn(playlist, scope);
      missing = new Map([...missing].filter(([subject]) => problems.has(subject)));
      if (missing.size === 0) break;
    }
    return [...missing.values()];
  }

  /** By what is missing, since the rest of the message names the folders that were searched. */
  private async problemsIn(playlist: string, scope: PromptScope): Promise<Map<string, string>> {
    const steps = await this.prompts.check(playlist, scope);
    const messages = steps.flatMap((step) => (step.kind === 'problem' ? [step.message] : []));
    return new Map(messages.map((message) => [message.replace(/ was not found .*/s, ''), message]));
  }

  /** The default tenant's notes and flows serve every tenant. */
  private scopesOf(tenant: string): PromptScope[] {
    return this.definitions
      .allExtensions()
      .filter((row) => tenant === DEFAULT_TENANT || foldName(row.tenant) === foldName(tenant))
      .map((row) => ({ tenant: row.tenant, extension: row.number, language: row.language }));
  }
}
