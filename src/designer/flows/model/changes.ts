import { someOf } from '../../ui/words.js';
import { moduleOf, withKey, type Flow } from './flow.js';

/** The same for objects that differ only in the order of their keys. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_key, part: unknown) => {
    if (typeof part !== 'object' || part === null || Array.isArray(part)) return part;
    const entries = Object.entries(part).sort(([one], [other]) => (one < other ? -1 : 1));
    return Object.fromEntries(entries);
  });
}

function quoted(name: string): string {
  return `"${name}"`;
}

function listed(verb: string, names: string[]): string[] {
  return names.length > 0 ? [`${verb} ${someOf(names, 5)}`] : [];
}

/** What going from one flow to another does, in phrases. Positions do not count. */
export function changesBetween(from: Flow, to: Flow): string[] {
  const differs = ([name, module]: [string, Flow['modules'][string]]): boolean => {
    const old = moduleOf(from, name);
    const [one, other] = [old ?? module, module].map((each) =>
      withKey(each, 'position', undefined),
    );
    return canonical(one) !== canonical(other);
  };
  const added = Object.keys(to.modules).filter((name) => !moduleOf(from, name));
  const removed = Object.keys(from.modules).filter((name) => !moduleOf(to, name));
  const changed = Object.entries(to.modules)
    .filter(differs)
    .map(([name]) => quoted(name));
  if (canonical({ ...from, modules: {} }) !== canonical({ ...to, modules: {} })) {
    changed.push("the flow's settings");
  }
  return [
    ...listed('adds', added.map(quoted)),
    ...listed('removes', removed.map(quoted)),
    ...listed('changes', changed),
  ];
}
