import { messageOf } from '../../common/errors.js';
import { wholeMatcher } from '../../common/java-regex/whole-match.js';
import { checkDefinitions } from '../../flows/check/index.js';
import { parseTemplate, type TemplateDefinition } from '../../flows/definition.js';
import type { AdminContext } from '../context.js';
import { HttpError } from '../http/errors.js';
import type { TemplateProblem, TemplateState } from './schemas.js';

/** Indented, for whoever reads the table. */
export function sourceOf(definition: object | string): string {
  return typeof definition === 'string' ? definition : JSON.stringify(definition, undefined, 2);
}

/** A row that is no template comes as its text, to be mended. */
export function contentOf(source: string): Pick<TemplateState, 'definition' | 'broken'> {
  try {
    return { definition: parseTemplate(source) };
  } catch (error) {
    return { broken: { source, message: messageOf(error) } };
  }
}

/** The validator's findings, each with the part of the editor that it belongs to. */
export async function problemsOf(
  { store, limits, prompts }: AdminContext,
  tenant: string,
  source: string,
): Promise<TemplateProblem[]> {
  const moduleTemplates = [{ tenant, name: '', definition: source }];
  const found = await checkDefinitions(store.definitions, { moduleTemplates }, { limits, prompts });
  const { definition = {} } = contentOf(source);
  const jumpErrors = jumpErrorsOf(definition);

  const problems = found.map(({ severity, message, property, ...problem }): TemplateProblem => {
    const place = problem.place.replace(/^.*?template ""(, )?/, '');
    const line = /^line (\d+)$/.exec(place)?.[1];
    if (line) return { severity, message, place, line: Number(line) };
    const jump = jumpErrors.indexOf(message);
    if (place === '' && jump >= 0) return { severity, message, place: `jump ${jump + 1}`, jump };
    return { severity, message, place, property };
  });
  if (definition.properties?.some(({ name }) => name === '')) {
    problems.push({
      severity: 'error',
      place: '',
      message: 'a property needs a name',
      property: '',
    });
  }
  return problems;
}

/** The validator does not say which jump a broken expression is in, but the message tells. */
function jumpErrorsOf({ matching, jumps = [] }: TemplateDefinition): (string | undefined)[] {
  if (matching !== 'regex') return [];
  return jumps.map(({ when }) => {
    try {
      wholeMatcher(when);
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  });
}

export function refuseErrors(name: string, problems: TemplateProblem[]): void {
  const error = problems.find(({ severity }) => severity === 'error');
  if (!error) return;
  const reason = [error.place, error.message].filter(Boolean).join(': ');
  const message = `The template "${name}" is live once saved, so it cannot have errors: ${reason}`;
  throw new HttpError(422, message, { problems });
}
