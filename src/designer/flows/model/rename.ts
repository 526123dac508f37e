import { substitute } from '../../../flows/substitution.js';
import { joinParts } from '../../../services/text-part.js';
import { mapTargets, moduleOf, type Flow, type Module } from './flow.js';
import { renameInScript, type Renaming } from './rename-in-script.js';
import type { TypeInfo, Types } from './types.js';

/** References are found by the runner's own rules, so markup and other brackets stay as typed. */
function renamingOf(flow: Flow, names: Map<string, string>): Renaming {
  const name = (old: string): string => names.get(old) ?? old;
  const references = {
    hasModule: (module: string) => moduleOf(flow, module) !== undefined,
    result: (module: string) => `[${name(module)}]`,
    value: (module: string, key: string) => `<${name(module)}.${key}>`,
  };
  return { name, text: (text) => joinParts(substitute([text], references)) };
}

function renameInValue(value: string, kind: string | undefined, renaming: Renaming): string {
  if (kind === 'script') return renameInScript(value, renaming);
  const isRenamedModule = kind === 'module' && renaming.name(value.trim()) !== value.trim();
  return isRenamedModule ? renaming.name(value.trim()) : renaming.text(value);
}

function renameInModule(module: Module, type: TypeInfo | undefined, renaming: Renaming): Module {
  let renamed = mapTargets(module, (to) => renaming.name(to));
  for (const [key, value] of Object.entries(module.properties ?? {})) {
    const kind = type?.properties.find(({ name }) => name === key)?.kind;
    const changed = renameInValue(value, kind, renaming);
    if (changed === value) continue;
    renamed = { ...renamed, properties: { ...renamed.properties, [key]: changed } };
  }
  return renamed;
}

/** Renames modules, from old name to new, and everything in the flow that refers to them. */
export function renameModules(flow: Flow, types: Types, names: Map<string, string>): Flow {
  const renaming = renamingOf(flow, names);
  const modules = Object.entries(flow.modules).map(([name, module]) => {
    const type = types.find(module.type);
    return [renaming.name(name), renameInModule(module, type, renaming)] as const;
  });
  const renamed = { ...flow, modules: Object.fromEntries(modules) };
  if (flow.start) renamed.start = renaming.name(flow.start);
  if (flow.resultValue) renamed.resultValue = renaming.text(flow.resultValue);
  if (flow.postCall) renamed.postCall = renameInScript(flow.postCall, renaming);
  return renamed;
}
