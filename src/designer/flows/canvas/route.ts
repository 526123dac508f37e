import { getBezierPath, Position } from '@xyflow/react';
import type { Point } from '../model/flow.js';
import type { ConnectionData } from './elements.js';

const CLEARANCE = 18;
const RADIUS = 8;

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

/** A point of a downward curve that is just below its output, where no other module lies. */
function nearStart(source: Point, target: Point): Point {
  const [across, down] = [target.x - source.x, target.y - source.y];
  const t = Math.min(0.5, CLEARANCE / down);
  // Both of the curve's control points are half-way down.
  return {
    x: source.x + across * (3 * t ** 2 - 2 * t ** 3),
    y: source.y + down * (1.5 * t * (1 - t) + t ** 3),
  };
}

/** A curve downwards; a way back up keeps clear of the two modules that it joins. */
export function routeOf(source: Point, target: Point, data: ConnectionData): Route {
  const isOnSide = data.port.kind === 'onError';
  if (target.y > source.y && !(isOnSide && target.x < source.x + CLEARANCE)) {
    const [path, x, y] = getBezierPath({
      sourceX: source.x,
      sourceY: source.y,
      sourcePosition: isOnSide ? Position.Right : Position.Bottom,
      targetX: target.x,
      targetY: target.y,
      targetPosition: Position.Top,
    });
    return { path, middle: isOnSide ? { x, y } : nearStart(source, target) };
  }

  // Each output has a lane of its own, so that the ways back from one module stay apart.
  const step = data.port.kind === 'jump' ? (data.port.slot % 3) + 1 : 0;
  const lane = laneOf(source, target, data, CLEARANCE + step * 7);
  const below = isOnSide ? source.y : source.y + 10 + step * 3;
  const above = target.y - CLEARANCE;
  const corners = [
    ...(isOnSide ? [] : [{ x: source.x, y: below }]),
    { x: lane, y: below },
    { x: lane, y: above },
    { x: target.x, y: above },
  ];
  return {
    path: roundedPath([source, ...corners, target]),
    middle: { x: lane, y: (below + above) / 2 },
  };
}

/** The path of the arrowhead at a line's end. */
export function arrowAt({ x, y }: Point): string {
  return `M${x},${y + 1} l-5,-9 h10 z`;
}
