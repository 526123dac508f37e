import type { Point } from '../model/flow.js';
import type { ConnectionData } from './elements.js';

export const CLEARANCE = 18;
const RADIUS = 8;
const COUNT_DROP = 14;

/** A line goes across at the height `below`, up or down the `lane`, and across at `above`. */
export interface Detour {
  below: number;
  lane: number;
  above: number;
}

export interface Route {
  path: string;
  /** Where its count goes. */
  middle: Point;
}

function towards(from: Point, to: Point): string {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const share = Math.min(RADIUS, length / 2) / length;
  return `${from.x + (to.x - from.x) * share},${from.y + (to.y - from.y) * share}`;
}

function roundedPath(points: Point[]): string {
  const steps = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    const here = `${point.x},${point.y}`;
    if (!before) return `M${here}`;
    return after ? `L${towards(point, before)} Q${here} ${towards(point, after)}` : `L${here}`;
  });
  return steps.join(' ');
}

/** The lane that a way back takes: between the two modules if there is room, else round both. */
function laneOf(source: Point, target: Point, data: ConnectionData, gap: number): number {
  const [left, right] = [source.x - data.toLeft, source.x + data.toRight];
  const [targetLeft, targetRight] = [target.x - data.targetReach, target.x + data.targetReach];
  const isOnSide = data.port.kind === 'onError';
  if (targetLeft - right >= 2 * gap) return right + gap;
  if (!isOnSide && left - targetRight >= 2 * gap) return left - gap;
  const leftLane = Math.min(left, targetLeft) - gap;
  const rightLane = Math.max(right, targetRight) + gap;
  const lengthBy = (lane: number): number => Math.abs(lane - source.x) + Math.abs(lane - target.x);
  return !isOnSide && lengthBy(leftLane) < lengthBy(rightLane) ? leftLane : rightLane;
}

/** Whether it can be a curve. A way back up cannot. */
export function leadsDown(source: Point, target: Point, { port }: ConnectionData): boolean {
  return target.y > source.y && !(port.kind === 'onError' && target.x < source.x + CLEARANCE);
}

function controlsOf(source: Point, target: Point, { port }: ConnectionData): [Point, Point] {
  const middle = { x: (source.x + target.x) / 2, y: (source.y + target.y) / 2 };
  const first = port.kind === 'onError' ? { ...source, x: middle.x } : { ...source, y: middle.y };
  return [first, { ...target, y: middle.y }];
}

/** A point of the downward curve, with `t` from 0 at the output to 1 at the target. */
export function onCurve(source: Point, target: Point, data: ConnectionData, t: number): Point {
  const [first, second] = controlsOf(source, target, data);
  const rest = 1 - t;
  const along = (axis: keyof Point): number =>
    rest ** 3 * source[axis] +
    3 * rest * t * (rest * first[axis] + t * second[axis]) +
    t ** 3 * target[axis];
  return { x: along('x'), y: along('y') };
}

function curveOf(source: Point, target: Point, data: ConnectionData): Route {
  const rest = [...controlsOf(source, target, data), target].map(({ x, y }) => `${x},${y}`);
  // Just below its output, no other module lies.
  const nearStart = Math.min(0.5, CLEARANCE / (target.y - source.y));
  return {
    path: `M${source.x},${source.y} C${rest.join(' ')}`,
    middle: onCurve(source, target, data, data.port.kind === 'onError' ? 0.5 : nearStart),
  };
}

/** It keeps clear of the two modules that it joins, and knows of no others. */
function wayBack(source: Point, target: Point, data: ConnectionData): Detour {
  // Each output has a lane of its own, so that the ways back from one module stay apart.
  const step = data.port.kind === 'jump' ? (data.port.slot % 3) + 1 : 0;
  return {
    below: data.port.kind === 'onError' ? source.y : source.y + 10 + step * 3,
    lane: laneOf(source, target, data, CLEARANCE + step * 7),
    above: target.y - CLEARANCE,
  };
}

/** Its detour if it has one; else a curve downwards, or a way back up. */
export function routeOf(source: Point, target: Point, data: ConnectionData): Route {
  if (!data.detour && leadsDown(source, target, data)) return curveOf(source, target, data);
  const { below, lane, above } = data.detour ?? wayBack(source, target, data);
  const corners = [
    { x: source.x, y: below },
    { x: lane, y: below },
    { x: lane, y: above },
    { x: target.x, y: above },
  ];
  // Further on, lines run side by side and their counts would cover each other.
  const middle =
    data.port.kind === 'onError'
      ? { x: source.x + CLEARANCE, y: below }
      : { x: source.x, y: source.y + COUNT_DROP };
  return { path: roundedPath([source, ...corners, target]), middle };
}

/** The path of the arrowhead at a line's end. */
export function arrowAt({ x, y }: Point): string {
  return `M${x},${y + 1} l-5,-9 h10 z`;
}
