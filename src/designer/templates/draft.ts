import {
  folderProblem,
  labelProblem,
  placeOfTemplate,
  templateName,
  type TemplatePlace,
} from '../../admin/templates/names.js';
import type { TemplateState } from '../../admin/templates/schemas.js';
import { foldName } from '../../common/tenant.js';
import type { TemplateDefinition } from '../../flows/definition.js';

/** A template in the editor. It must survive JSON. */
export interface Draft extends TemplatePlace {
  id: string;
  /** The row that it began from; nothing for a new template. */
  stored?: Omit<TemplateState, 'definition' | 'broken'>;
  runs: 'script' | 'flow';
  /** Always changed by spreading, so that keys which the editor does not know are kept. */
  definition: TemplateDefinition;
  /** The text of a row that is no template. It is edited in place of `definition`. */
  source?: string;
}

export const COLORS = {
  Blue: '#2563c9',
  Teal: '#0b7f92',
  Green: '#0f8a5f',
  Amber: '#b26a00',
  Red: '#c8402f',
  Pink: '#c0367f',
  Violet: '#7a4fd0',
  Slate: '#64748b',
};

const FIRST_SCRIPT = `// Read a property with $runner.getProperty('name').
// The result chooses the jump.
$runner.setResult('');
`;

export function idOf(name: string): string {
  return `stored/${foldName(name)}`;
}

export function draftOf({ definition = {}, broken, ...stored }: TemplateState): Draft {
  return {
    id: idOf(stored.name),
    stored,
    ...placeOfTemplate(stored.name),
    runs: definition.flow ? 'flow' : 'script',
    definition,
    source: broken?.source,
  };
}

export function newDraft(folder: string): Draft {
  const definition = { color: COLORS.Blue, script: FIRST_SCRIPT };
  return { id: `new/${Date.now()}`, folder, label: '', runs: 'script', definition };
}

export function copyOf(state: TemplateState): Draft {
  const draft = draftOf(state);
  return { ...draft, id: newDraft('').id, stored: undefined, label: `${draft.label} copy` };
}

export function titleOf({ label }: Draft): string {
  return label.trim() || 'Unnamed template';
}

/** A row that came by SQL or an import keeps its name, however odd, until that is edited. */
function keptName({ stored, folder, label }: Draft): string | undefined {
  const place = stored && placeOfTemplate(stored.name);
  return place?.folder === folder && place.label === label ? stored?.name : undefined;
}

export function nameOf(draft: Draft): string {
  return keptName(draft) ?? templateName(draft);
}

/** A template runs its flow if it has one, so choosing Script drops it. */
export function contentOf({ source, runs, definition }: Draft): TemplateDefinition | string {
  return source ?? (runs === 'flow' ? definition : { ...definition, flow: undefined });
}

export type Mistakes = Partial<Record<'folder' | 'label' | 'flow', string>>;

/** What the validator cannot see, because it is not in the definition. */
export function mistakesOf(draft: Draft): Mistakes {
  const lacksFlow = draft.runs === 'flow' && !draft.definition.flow?.trim();
  const flow = lacksFlow ? 'Name the flow that it runs.' : undefined;
  if (keptName(draft) !== undefined) return { flow };
  return { folder: folderProblem(draft.folder), label: labelProblem(draft), flow };
}
