import { parseTemplate, type PropertyKind, type TemplateDefinition } from '../definition.js';
import { field, fromBrekeke, toBrekeke, type Facet } from './facets.js';
import { listOf, someList, someName, someText, textOf, type Json } from './json.js';
import { readMatching, writeMatching } from './jumps.js';
import { nameFacet } from './row-name.js';

const KIND_NUMBERS: Record<PropertyKind, number> = {
  text: 1,
  prompt: 2,
  'yes-no': 3,
  selection: 4,
  'text-area': 5,
  flow: 7,
};

const GREY = 0xcccccc;

/** Java's colours have an alpha byte on top, which makes them negative. */
function readColor(value: unknown): string | undefined {
  const color = Number(someName(value));
  if (!Number.isInteger(color)) return undefined;
  return `#${(color & 0xffffff).toString(16).padStart(6, '0')}`;
}

function writeColor(value: unknown): number {
  const color = textOf(value);
  return /^#[\da-f]{6}$/i.test(color) ? parseInt(color.slice(1), 16) : GREY;
}

function readProperty(param: Json): Json {
  const kind = Object.entries(KIND_NUMBERS).find(([, code]) => `${code}` === someName(param.type));
  return {
    name: textOf(param.name).trim(),
    label: someText(param.label),
    type: kind?.[0],
    default: someText(param.variable),
    rule: someText(param.rule),
    comment: someText(param.comment),
  };
}

function writeProperty(property: Json): Json {
  return {
    name: property.name,
    label: textOf(property.label),
    variable: textOf(property.default),
    rule: textOf(property.rule),
    comment: textOf(property.comment),
    type: KIND_NUMBERS[(property.type ?? 'text') as PropertyKind],
  };
}

function readOutput({ label, comment }: Json): Json {
  return { label: someText(label), comment: someText(comment) };
}

function writeOutput({ label, comment }: Json): Json {
  return { label: textOf(label), comment: textOf(comment) };
}

type Convert = (item: Json) => Json;

function list(ours: string, theirs: string, read: Convert, write: Convert): Facet {
  return field(
    ours,
    theirs,
    (items) => someList(listOf(items).map(read)),
    (items) => listOf(items).map(write),
  );
}

/** Despite its name, Brekeke's flag is 1 when a module may not differ from its template. */
function modifyFlag(ours: string, theirs: string): Facet {
  return field(
    ours,
    theirs,
    (flag) => (someName(flag) === '1' ? false : undefined),
    (allowed) => (allowed === false ? 1 : 0),
  );
}

/** How Brekeke stores a template that runs a flow is unknown, so it gets a script that does. */
function scriptThatRuns(flow: string, { properties = [] }: TemplateDefinition): string {
  const lines = properties.map(({ name }) => {
    return `${JSON.stringify(`${name}=`)} + $runner.getProperty(${JSON.stringify(name)})`;
  });
  return `$runner.exec(${JSON.stringify(flow)}, [${lines.join(', ')}]);`;
}

function facetsOf(name: string, template: TemplateDefinition = {}): Facet[] {
  return [
    nameFacet('type', name),
    field('description', 'desc'),
    field('color', 'color', readColor, writeColor),
    field('icon', 'iconFile'),
    {
      ours: ['script', 'flow'],
      theirs: ['value'],
      read: ({ value }) => ({ script: someText(value) }),
      write: ({ script, flow }) => ({
        value: flow ? scriptThatRuns(textOf(flow), template) : textOf(script),
      }),
    },
    list('properties', 'params', readProperty, writeProperty),
    field('matching', 'matchingmethod', readMatching, writeMatching),
    list(
      'jumps',
      'jumps',
      (jump) => ({ when: textOf(jump.condition), ...readOutput(jump) }),
      (jump) => ({ condition: jump.when, ...writeOutput(jump) }),
    ),
    list('subs', 'subs', readOutput, writeOutput),
    modifyFlag('modifyMatching', 'isMatchingMethodModify'),
    modifyFlag('modifyConditions', 'isConditionModify'),
    modifyFlag('modifySubs', 'isSubModify'),
  ];
}

export function readTemplate(name: string, template: Json): TemplateDefinition {
  return parseTemplate(JSON.stringify(fromBrekeke(template, facetsOf(name))));
}

export function writeTemplate(name: string, template: TemplateDefinition): Json {
  return toBrekeke(template, facetsOf(name, template));
}
