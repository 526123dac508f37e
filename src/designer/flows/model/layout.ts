import dagre from '@dagrejs/dagre';
import { moveModules } from './edits.js';
import { moduleOf, targetsOf, type Flow, type Module, type Point } from './flow.js';
import { NODE_HEIGHT, snap, widthOf } from './geometry.js';
import { portsOf } from './ports.js';
import type { Types } from './types.js';

const GAP_ACROSS = 60;
const GAP_DOWN = 50;

/** dagre recurses, and takes seconds beyond this. */
const MOST_FOR_DAGRE = 300;

interface Box {
  name: string;
  width: number;
  targets: string[];
  /** How many steps it is from the start. */
  depth: number;
}

/** Breadth first from the start, then from whatever that does not reach. */
function boxesOf(flow: Flow, types: Types, names: string[]): Map<string, Box> {
  const wanted = new Set(names);
  const boxes = new Map<string, Box>();
  const visit = (name: string, depth: number, queue: Box[]): void => {
    if (!wanted.has(name) || boxes.has(name)) return;
    const module = moduleOf(flow, name) as Module;
    const width = widthOf(portsOf(module, types.find(module.type)));
    const box = { name, width, depth, targets: targetsOf(module) };
    boxes.set(name, box);
    queue.push(box);
  };
  for (const root of [flow.start ?? '', ...names]) {
    const queue: Box[] = [];
    visit(root, 0, queue);
    for (const { targets, depth } of queue) {
      for (const target of targets) visit(target, depth + 1, queue);
    }
  }
  return boxes;
}

function leadsTo(links: Map<string, string[]>, from: string, to: string): boolean {
  const reached = new Set([from]);
  for (const name of reached) {
    for (const target of links.get(name) ?? []) reached.add(target);
  }
  return reached.has(to);
}

/** Without the links that close a loop, the start stays on top and a menu above its choices. */
function withoutWaysBack(boxes: Map<string, Box>): Map<string, string[]> {
  const depthOf = (name: string): number => boxes.get(name)?.depth ?? -1;
  const links = new Map<string, string[]>();
  for (const { name, targets, depth } of boxes.values()) {
    const onward = targets.filter((to) => to !== name && depthOf(to) >= depth);
    links.set(name, onward);
  }
  // An ending that a short way also leads to is near the start, yet belongs below the long way.
  for (const { name, targets, depth } of boxes.values()) {
    for (const to of targets.filter((target) => depthOf(target) > 0 && depthOf(target) < depth)) {
      if (!leadsTo(links, to, name)) links.get(name)?.push(to);
    }
  }
  return links;
}

function inLayers(boxes: Map<string, Box>): Map<string, Point> {
  // Numbers, because the library keeps its nodes in plain objects.
  const ids = new Map([...boxes.keys()].map((name, index) => [name, String(index)]));
  const idOf = (name: string): string => ids.get(name) ?? '';
  const graph = new dagre.graphlib.Graph();
  graph.setGraph({ nodesep: GAP_ACROSS, ranksep: GAP_DOWN });
  for (const { name, width } of boxes.values()) {
    graph.setNode(idOf(name), { width, height: NODE_HEIGHT });
  }
  for (const [name, targets] of withoutWaysBack(boxes)) {
    for (const target of targets) graph.setEdge(idOf(name), idOf(target), {});
  }
  dagre.layout(graph, { disableOptimalOrderHeuristic: true });

  const places = new Map<string, Point>();
  for (const { name, width } of boxes.values()) {
    const { x, y } = graph.node(idOf(name)) as Point;
    places.set(name, { x: x - width / 2, y: y - NODE_HEIGHT / 2 });
  }
  return places;
}

function inRows(boxes: Map<string, Box>): Map<string, Point> {
  const filled: number[] = [];
  const places = new Map<string, Point>();
  for (const { name, width, depth } of boxes.values()) {
    const x = filled[depth] ?? 0;
    filled[depth] = x + width + GAP_ACROSS;
    places.set(name, { x, y: depth * (NODE_HEIGHT + GAP_DOWN) });
  }
  return places;
}

function place(flow: Flow, types: Types, names: string[], top: number): Flow {
  if (names.length === 0) return flow;
  const boxes = boxesOf(flow, types, names);
  const places = boxes.size > MOST_FOR_DAGRE ? inRows(boxes) : inLayers(boxes);
  for (const [name, { x, y }] of places) places.set(name, { x: snap(x), y: snap(y + top) });
  return moveModules(flow, places);
}

export function arrange(flow: Flow, types: Types): Flow {
  return place(flow, types, Object.keys(flow.modules), 0);
}

/** Places the modules that have no position, below those that have one. */
export function placeUnplaced(flow: Flow, types: Types): Flow {
  const modules = Object.entries(flow.modules);
  const bottoms = modules.flatMap(([, { position }]) => (position ? position.y + NODE_HEIGHT : []));
  const unplaced = modules.filter(([, { position }]) => !position).map(([name]) => name);
  return place(flow, types, unplaced, bottoms.length > 0 ? Math.max(...bottoms) + GAP_DOWN : 0);
}

/** Where a new module goes: at `wanted`, or as little below it as leaves it clear of the others. */
export function freePlace(flow: Flow, types: Types, wanted: Point): Point {
  const x = snap(wanted.x);
  const inTheWay = Object.values(flow.modules).flatMap((module) => {
    const { position } = module;
    const width = widthOf(portsOf(module, types.find(module.type)));
    return position && position.x < x + widthOf([]) && x < position.x + width ? position.y : [];
  });
  let y = snap(wanted.y);
  for (const top of inTheWay.sort((one, other) => one - other)) {
    if (Math.abs(top - y) < NODE_HEIGHT + GAP_DOWN) y = top + NODE_HEIGHT + GAP_DOWN;
  }
  return { x, y };
}
