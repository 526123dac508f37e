import type { ModuleDefinition, TemplateDefinition } from '../definition.js';
import { builtInType } from '../modules/index.js';
import { constant, field, fromBrekeke, toBrekeke, type Facet } from './facets.js';
import {
  listOf,
  mapValues,
  objectOf,
  someList,
  someName,
  someObject,
  someText,
  textOf,
  type Json,
} from './json.js';
import { jumpsFacet } from './jumps.js';
import type { Position } from './layout.js';

/** Only the categories of Script and Jump to Flow, and of three `@IVR` types, have been seen. */
const GENERAL_TYPES = [
  'Script',
  'Jump to Flow',
  'SQL Query',
  'SOAP',
  'Retry Counter',
  'Reset Retry Counter',
  'HTTP Request',
  'Business Hours',
  'Send Email',
];

/** The parameters that Brekeke is known to write, always. */
const KNOWN_PARAMETERS: Record<string, string[]> = {
  Script: ['script'],
  'Jump to Flow': ['flowname', 'properties'],
  'Call Transfer': ['number', 'timeout', 'transfer_type'],
  Reject: ['reason', 'rescode'],
};

function readType(value: unknown): string {
  const type = textOf(value).trim();
  return builtInType(type)?.name ?? type;
}

function writeType(value: unknown): string {
  const type = textOf(value);
  const name = builtInType(type)?.name;
  if (!name || type.startsWith('@')) return type;
  return `@${GENERAL_TYPES.includes(name) ? 'General' : 'IVR'}$${name}`;
}

function defaultsOf(type: string): Json {
  const { name = '', properties = [] } = builtInType(type) ?? {};
  const defaults = (KNOWN_PARAMETERS[name] ?? []).map((key) => {
    return [key, properties.find((property) => property.name === key)?.default ?? ''] as const;
  });
  return Object.fromEntries(defaults);
}

function readPosition(value: unknown): Position | undefined {
  const layout = objectOf(value);
  const x = Number(someName(layout.x));
  const y = Number(someName(layout.y));
  return Number.isFinite(x) && Number.isFinite(y) ? { x, y } : undefined;
}

function writePosition(position: unknown): Position {
  const { x = 0, y = 0 } = readPosition(position) ?? {};
  return { x: Math.round(x), y: Math.round(y) };
}

const SUBS = field(
  'subs',
  'subs',
  (subs) =>
    someList(
      listOf(subs).map(({ moduleName, label }) => ({
        to: someName(moduleName),
        label: someText(label),
      })),
    ),
  (subs) => listOf(subs).map(({ to, label }) => ({ moduleName: textOf(to), label: textOf(label) })),
);

interface Surroundings {
  template?: TemplateDefinition;
  /** Where the module goes if it has no position. */
  place?: Position;
}

function facetsOf(name: string, type: string, { template, place }: Surroundings = {}): Facet[] {
  return [
    constant('name', name),
    field('type', 'type', readType, writeType),
    field('description', 'description'),
    field(
      'properties',
      'params',
      (params) => someObject(mapValues(objectOf(params), textOf)),
      (properties) => ({ ...defaultsOf(type), ...objectOf(properties) }),
    ),
    jumpsFacet(builtInType(type) !== undefined, template),
    SUBS,
    field('position', 'layout', readPosition, (position) => writePosition(position ?? place)),
  ];
}

export function readModule(name: string, module: Json): Json {
  return fromBrekeke(module, facetsOf(name, readType(module.type)));
}

export function writeModule(name: string, module: ModuleDefinition, around: Surroundings): Json {
  return toBrekeke(module, facetsOf(name, module.type, around));
}
