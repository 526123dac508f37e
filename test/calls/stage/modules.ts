/** A module of a flow: `module('Prompt', { prompt: '{one}' }, 'end')`. */
export function module(type: string, properties: object = {}, next?: string, more: object = {}) {
  return { type, properties, next, ...more };
}

/** A Script module, which can report values with `say`. */
export function script(body: string, next?: string, more: object = {}) {
  const say = 'function say(value) { $runner.getLogger().info(JSON.stringify(value)); }';
  return module('Script', { script: `${say} ${body}` }, next, more);
}

export function jumps(targets: Record<string, string>) {
  return { jumps: Object.entries(targets).map(([when, to]) => ({ when, to })) };
}
