import type { Overlay, Passage } from '../overlay.js';
import type { Outlet } from './edits.js';
import { moduleOf, type Flow } from './flow.js';
import { matchingOf, portsOf, type Port } from './ports.js';
import type { Types } from './types.js';

export interface ModuleMark {
  current?: boolean;
  visits?: number;
  result?: string;
  failed?: boolean;
  hangUps?: number;
}

export interface ConnectionMark {
  taken?: boolean;
  count?: number;
}

export interface Marks {
  modules: Map<string, ModuleMark>;
  /** By `connectionId`. */
  connections: Map<string, ConnectionMark>;
}

/** A port's id has no space, so this is never ambiguous. */
export function connectionId(module: string, port: string): string {
  return `${port} ${module}`;
}

export function outletOf(id: string): Outlet {
  const space = id.indexOf(' ');
  return { port: id.slice(0, space), module: id.slice(space + 1) };
}

/** Only to choose among connections to one module, so JavaScript's reading of Java's will do. */
function matchesExpression(when: string, result: string): boolean {
  try {
    return when === '^*$' || new RegExp(`^(?:${when})$`).test(result);
  } catch {
    return false;
  }
}

function portFor(flow: Flow, types: Types, passage: Passage): Port | undefined {
  const { from, to, result = '', failed = false } = passage;
  const module = moduleOf(flow, from);
  if (!module) return undefined;
  const type = types.find(module.type);
  const ports = portsOf(module, type).filter((port) => port.to === to);
  if (failed) return ports.find(({ kind }) => kind === 'onError');
  if (ports.length < 2) return ports[0];

  const isRegex = matchingOf(module, type) === 'regex';
  const matches = ({ when }: Port): boolean =>
    when !== undefined && (isRegex ? matchesExpression(when, result) : when.trim() === result);
  return ports.find(matches) ?? ports.find(({ kind }) => kind === 'next') ?? ports[0];
}

/** Works out which module and which connection each part of an overlay belongs to. */
export function marksOf(flow: Flow, types: Types, overlay: Overlay = {}): Marks {
  const modules = new Map<string, ModuleMark>();
  const markModule = (name: string, mark: ModuleMark): void => {
    modules.set(name, { ...modules.get(name), ...mark });
  };
  for (const { name, result, failed } of overlay.visited ?? []) {
    markModule(name, { result, failed, visits: (modules.get(name)?.visits ?? 0) + 1 });
  }
  for (const [name, hangUps] of Object.entries(overlay.hangUps ?? {})) {
    markModule(name, { hangUps });
  }
  if (overlay.current !== undefined) markModule(overlay.current, { current: true });

  const connections = new Map<string, ConnectionMark>();
  const markConnection = (passage: Passage, count?: number): void => {
    const port = portFor(flow, types, passage);
    if (!port) return;
    const id = connectionId(passage.from, port.id);
    const mark = connections.get(id);
    const more = count === undefined ? { taken: true } : { count: (mark?.count ?? 0) + count };
    connections.set(id, { ...mark, ...more });
  };
  for (const passage of overlay.taken ?? []) markConnection(passage);
  for (const passage of overlay.counts ?? []) markConnection(passage, passage.count);
  return { modules, connections };
}
