import type { Flow } from './flow.js';

/** The modules whose name, type, description or values hold the text; matches by name first. */
export function findModules(flow: Flow, query: string): string[] {
  const wanted = query.trim().toLowerCase();
  if (wanted === '') return [];
  const holds = (text = ''): boolean => text.toLowerCase().includes(wanted);

  const others = Object.entries(flow.modules).filter(([name, module]) => {
    const texts = [module.type, module.description, ...Object.values(module.properties ?? {})];
    return !holds(name) && texts.some((text) => holds(text));
  });
  const byName = Object.keys(flow.modules).filter((name) => holds(name));
  return [
    ...byName.sort((one, other) => one.length - other.length),
    ...others.map(([name]) => name),
  ];
}
