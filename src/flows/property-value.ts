import { UserError } from '../common/errors.js';
import { wholeMatcher } from '../common/java-regex/whole-match.js';
import type { Limits } from '../common/limits.js';
import { flag, integer } from '../notes/arguments.js';
import type { PropertyType } from './module-type.js';

export function choicesOf(property: PropertyType): string[] {
  return (property.rule ?? '').split(';').map((choice) => choice.trim());
}

/** Holds a value to its property's kind and rule, and returns it as a module should see it. */
export function acceptedValue(property: PropertyType, value: string, limits: Limits): string {
  const { name, kind, rule } = property;
  if (kind === 'script') return value;
  const trimmed = value.trim();
  if (trimmed === '') return '';

  if (kind === 'number') integer(name, trimmed);
  if (kind === 'yes-no') {
    flag(name, trimmed, false);
    return trimmed.toLowerCase();
  }
  if (kind === 'selection' && rule) return choiceFor(property, trimmed);

  const accepted = kind === 'text-area' ? value : trimmed;
  if (rule && !wholeMatcher(rule, limits)(accepted)) {
    throw new UserError(`${name} is ${JSON.stringify(accepted)}, which breaks its rule ${rule}`);
  }
  return accepted;
}

function choiceFor(property: PropertyType, value: string): string {
  const choices = choicesOf(property);
  const choice =
    choices.find((candidate) => candidate === value) ??
    choices.find((candidate) => candidate.toLowerCase() === value.toLowerCase());
  if (choice !== undefined) return choice;
  const allowed = choices.filter(Boolean).join(', ');
  throw new UserError(
    `${property.name} is ${JSON.stringify(value)}, but must be one of: ${allowed}`,
  );
}
