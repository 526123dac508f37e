import type { Point } from '../model/flow.js';
import type { ConnectionData } from './elements.js';
import { CLEARANCE, leadsDown, onCurve, type Detour } from './route.js';

/** A module, or a straight run of a line. */
export interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

interface Obstacles {
  modules: Area[];
  /** Those that run the same way. Others may be crossed. */
  lines: Area[];
}

interface Level {
  y: number;
  cost: number;
}

// From an output, a target and a module's side, each with the best first.
const DROPS = [10, 16, 22];
const RISES = [CLEARANCE, 12, 24];
const GAPS = [CLEARANCE, 26, 34, 42];

const MODULE_MARGIN = 4;
const LANE_MARGIN = 12;
const LINE_MARGIN = 5;
const CURVE_STEP = 12;
const MOST_CURVE_STEPS = 200;
const MOST_LANES_TRIED = 120;

// Each as the length of line that is worth going to avoid it.
const COSTS = { behindModule: 5000, onOtherLine: 400, bend: 20 };

function between(one: Point, other: Point): Area {
  return {
    left: Math.min(one.x, other.x),
    top: Math.min(one.y, other.y),
    right: Math.max(one.x, other.x),
    bottom: Math.max(one.y, other.y),
  };
}

function across(y: number, from: number, to: number): Area {
  return between({ x: from, y }, { x: to, y });
}

function touches(one: Area, other: Area, margin: number): boolean {
  return (
    one.left - margin < other.right &&
    other.left < one.right + margin &&
    one.top - margin < other.bottom &&
    other.top < one.bottom + margin
  );
}

function touching<Each extends Area>(areas: Each[], other: Area, margin: number): Each[] {
  return areas.filter((area) => touches(area, other, margin));
}

/** What lies between some heights, from one side of the flow to the other. */
function within<Each extends Area>(areas: Each[], heights: number[]): Each[] {
  const [top, bottom] = [Math.min(...heights), Math.max(...heights)];
  return touching(areas, { left: -Infinity, top, right: Infinity, bottom }, CLEARANCE);
}

function costOf(run: Area, { modules, lines }: Obstacles, margin: number): number {
  let cost = 0;
  for (const module of modules) if (touches(module, run, margin)) cost += COSTS.behindModule;
  for (const line of lines) if (touches(line, run, LINE_MARGIN)) cost += COSTS.onOtherLine;
  return cost;
}

/** The best height at which to go across. */
function levelOf(levels: number[], from: number, to: number, obstacles: Obstacles): Level {
  let best = { y: 0, cost: Infinity };
  for (const y of levels) {
    const cost = costOf(across(y, from, to), obstacles, MODULE_MARGIN);
    if (cost < best.cost) best = { y, cost };
    if (cost === 0) break;
  }
  return best;
}

/** In line with either end, or beside a module on the way. The shortest come first. */
function lanesOf(source: Point, target: Point, modules: Area[]): [lane: number, length: number][] {
  const lengths = new Map<number, number>();
  for (const [rank, gap] of GAPS.entries()) {
    for (const lane of modules.flatMap(({ left, right }) => [left - gap, right + gap])) {
      const length = Math.abs(lane - source.x) + Math.abs(lane - target.x);
      if (!lengths.has(lane)) lengths.set(lane, length + 2 * COSTS.bend + rank);
    }
  }
  for (const { x } of [source, target]) lengths.set(x, Math.abs(source.x - target.x));
  return [...lengths].sort(([, one], [, other]) => one - other).slice(0, MOST_LANES_TRIED);
}

/** Leads connections round the modules of one flow, and keeps them from lying along each other. */
export class Detours {
  private readonly levelRuns: (Area & { end: Point })[] = [];
  private readonly uprightRuns: Area[] = [];

  constructor(private readonly modules: Area[]) {}

  /** Undefined where a plain curve will do. */
  plan(source: Point, target: Point, data: ConnectionData): Detour | undefined {
    if (leadsDown(source, target, data) && this.isCurveClear(source, target, data)) return;
    const detour = this.cheapest(source, target, data);
    if (!detour) return;
    const { below, lane, above } = detour;
    const runs = [across(below, source.x, lane), across(above, lane, target.x)];
    this.levelRuns.push(...runs.map((run) => ({ ...run, end: target })));
    this.uprightRuns.push(between({ x: lane, y: below }, { x: lane, y: above }));
    return detour;
  }

  private cheapest(source: Point, target: Point, data: ConnectionData): Detour | undefined {
    const drops = data.port.kind === 'onError' ? [0] : DROPS;
    const belows = drops.map((drop) => source.y + drop);
    const aboves = RISES.map((rise) => target.y - rise);
    // Just above their target, the lines to one module join.
    const strangers = this.levelRuns.filter(({ end }) => end.x !== target.x || end.y !== target.y);
    const atSource = this.obstaclesAt(belows, this.levelRuns);
    const atTarget = this.obstaclesAt(aboves, strangers);
    const onTheWay = this.obstaclesAt([...belows, ...aboves], this.uprightRuns);

    let best: { detour?: Detour; cost: number } = { cost: Infinity };
    for (const [lane, length] of lanesOf(source, target, onTheWay.modules)) {
      if (length >= best.cost) break;
      const below = levelOf(belows, source.x, lane, atSource);
      const above = levelOf(aboves, lane, target.x, atTarget);
      const upright = between({ x: lane, y: below.y }, { x: lane, y: above.y });
      const inTheWay = below.cost + above.cost + costOf(upright, onTheWay, LANE_MARGIN);
      // Below its own module it crosses the lines of the other outputs, so that part counts twice.
      const crossing = Math.min(
        Math.abs(lane - source.x),
        lane < source.x ? data.toLeft : data.toRight,
      );
      const cost = length + crossing + inTheWay;
      if (cost < best.cost) best = { detour: { below: below.y, lane, above: above.y }, cost };
    }
    return best.detour;
  }

  private obstaclesAt(heights: number[], lines: Area[]): Obstacles {
    return { modules: within(this.modules, heights), lines: within(lines, heights) };
  }

  private isCurveClear(source: Point, target: Point, data: ConnectionData): boolean {
    const near = touching(this.modules, between(source, target), MODULE_MARGIN);
    if (near.length === 0) return true;
    const length = Math.hypot(target.x - source.x, target.y - source.y);
    const steps = Math.min(Math.ceil(length / CURVE_STEP), MOST_CURVE_STEPS);
    for (let step = 1; step < steps; step++) {
      const point = onCurve(source, target, data, step / steps);
      if (touching(near, between(point, point), MODULE_MARGIN).length > 0) return false;
    }
    return true;
  }
}
