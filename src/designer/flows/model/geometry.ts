// Sizes are worked out and never measured, so that the canvas need not draw what is out of view.
import type { Port } from './ports.js';

export const NODE_HEIGHT = 80;
export const GRID = 10;

const NARROWEST = 200;
const PORT_WIDTH = 80;

export function bottomPorts(ports: Port[]): Port[] {
  return ports.filter(({ kind }) => kind !== 'onError');
}

export function widthOf(ports: Port[]): number {
  return Math.max(NARROWEST, bottomPorts(ports).length * PORT_WIDTH);
}

/** How far an output is from the left edge of its module. */
export function offsetOf(port: Port, ports: Port[]): number {
  if (port.kind === 'onError') return widthOf(ports);
  const row = bottomPorts(ports);
  return (widthOf(ports) * (row.indexOf(port) + 0.5)) / row.length;
}

export function snap(value: number): number {
  return Math.round(value / GRID) * GRID;
}
