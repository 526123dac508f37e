import { Position, type Edge, type Node, type NodeHandle } from '@xyflow/react';
import type { FlowProblem } from '../../../admin/flows/schemas.js';
import type { Flow, Module, Point } from '../model/flow.js';
import { NODE_HEIGHT, offsetOf, widthOf } from '../model/geometry.js';
import { connectionId, type Marks, type ModuleMark } from '../model/marks.js';
import { portsOf, type Port } from '../model/ports.js';
import type { TypeInfo, Types } from '../model/types.js';
import { Detours, type Area } from './detours.js';
import type { Detour } from './route.js';

export const INLET = 'in';
const HANDLE_SIZE = 12;
/** All detours are planned again when a module moves, which in a larger flow would be felt. */
const MOST_WITH_DETOURS = 100;

// Type aliases, because the library wants data that fits an index signature.
export type ModuleData = {
  module: Module;
  type?: TypeInfo;
  ports: Port[];
  isStart: boolean;
  problems: FlowProblem[];
  mark?: ModuleMark;
};

export type ConnectionData = {
  taken?: boolean;
  count?: number;
  port: Port;
  /** From the output to the edges of its module, and half the width of the target. */
  toLeft: number;
  toRight: number;
  targetReach: number;
  /** Its count as a share of the largest. */
  weight?: number;
  detour?: Detour;
};

export type ModuleNodeType = Node<ModuleData, 'module'>;
export type ConnectionType = Edge<ConnectionData, 'connection'>;

export interface Picture {
  flow: Flow;
  types: Types;
  problems: FlowProblem[];
  marks: Marks;
}

function handlesOf(ports: Port[]): NodeHandle[] {
  const square = (x: number, y: number): Pick<NodeHandle, 'x' | 'y' | 'width' | 'height'> => {
    return {
      x: x - HANDLE_SIZE / 2,
      y: y - HANDLE_SIZE / 2,
      width: HANDLE_SIZE,
      height: HANDLE_SIZE,
    };
  };
  const outlets = ports.map((port): NodeHandle => {
    const isOnSide = port.kind === 'onError';
    return {
      id: port.id,
      type: 'source',
      position: isOnSide ? Position.Right : Position.Bottom,
      ...square(offsetOf(port, ports), isOnSide ? NODE_HEIGHT / 2 : NODE_HEIGHT),
    };
  });
  const top = square(widthOf(ports) / 2, 0);
  return [{ id: INLET, type: 'target', position: Position.Top, ...top }, ...outlets];
}

/** Where a line meets a handle, with the module `at` a place: on the handle's outer side. */
export function anchorOf(node: ModuleNodeType, id: string | null | undefined, at: Point): Point {
  const { x = 0, y = 0, position } = node.handles?.find((handle) => handle.id === id) ?? {};
  const [left, top] = [at.x + x, at.y + y];
  if (position === Position.Right) return { x: left + HANDLE_SIZE, y: top + HANDLE_SIZE / 2 };
  return { x: left + HANDLE_SIZE / 2, y: position === Position.Top ? top : top + HANDLE_SIZE };
}

function nodeOf(name: string, data: ModuleData): ModuleNodeType {
  const size = { width: widthOf(data.ports), height: NODE_HEIGHT };
  const { x = 0, y = 0 } = data.module.position ?? {};
  return {
    id: name,
    type: 'module',
    position: { x, y },
    ...size,
    measured: size,
    handles: handlesOf(data.ports),
    ariaRole: 'group',
    ariaLabel: `Module ${name}`,
    data,
  };
}

function areaOf({ position: { x, y }, width = 0 }: ModuleNodeType): Area {
  return { left: x, top: y, right: x + width, bottom: y + NODE_HEIGHT };
}

/** All that the detours depend on. */
function layoutOf(nodes: ModuleNodeType[]): string {
  return JSON.stringify(nodes.map(({ id, position, data }) => [id, position, data.ports]));
}

function isAlike(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** Turns a flow into nodes and edges. What has not changed stays the same object, undrawn. */
export class Elements {
  private nodes = new Map<string, ModuleNodeType>();
  private edges = new Map<string, ConnectionType>();
  private layout: string | undefined;

  of(picture: Picture): { nodes: ModuleNodeType[]; edges: ConnectionType[] } {
    this.updateNodes(picture);
    this.updateEdges(picture);
    // Those that a call took are drawn last, over the others.
    const rank = ({ data }: ConnectionType): number => (data?.taken ? 1 : 0);
    const edges = [...this.edges.values()].sort((one, other) => rank(one) - rank(other));
    return { nodes: [...this.nodes.values()], edges };
  }

  private updateNodes({ flow, types, problems, marks }: Picture): void {
    const problemsOf = new Map<string | undefined, FlowProblem[]>();
    for (const problem of problems) {
      problemsOf.set(problem.module, [...(problemsOf.get(problem.module) ?? []), problem]);
    }
    const nodes = new Map<string, ModuleNodeType>();
    for (const [name, module] of Object.entries(flow.modules)) {
      const type = types.find(module.type);
      const shown = {
        isStart: flow.start === name,
        problems: problemsOf.get(name) ?? [],
        mark: marks.modules.get(name),
      };
      const old = this.nodes.get(name);
      const isSame =
        old?.data.module === module &&
        old.data.type === type &&
        isAlike([old.data.isStart, old.data.problems, old.data.mark], Object.values(shown));
      nodes.set(
        name,
        isSame ? old : nodeOf(name, { module, type, ports: portsOf(module, type), ...shown }),
      );
    }
    this.nodes = nodes;
  }

  private updateEdges({ marks }: Picture): void {
    const largest = Math.max(1, ...[...marks.connections.values()].map(({ count = 0 }) => count));
    const nodes = [...this.nodes.values()];
    const layout = nodes.length <= MOST_WITH_DETOURS ? layoutOf(nodes) : undefined;
    const isUnmoved = layout === this.layout;
    this.layout = layout;
    const detours = layout === undefined ? undefined : new Detours(nodes.map(areaOf));
    const edges = new Map<string, ConnectionType>();
    for (const source of nodes) {
      const { ports } = source.data;
      for (const port of ports) {
        const target = port.to ? this.nodes.get(port.to) : undefined;
        if (!target) continue;
        const id = connectionId(source.id, port.id);
        const mark = marks.connections.get(id);
        const toLeft = offsetOf(port, ports);
        const data: ConnectionData = {
          ...mark,
          port,
          toLeft,
          toRight: widthOf(ports) - toLeft,
          targetReach: (target.width ?? 0) / 2,
          weight: mark?.count && mark.count / largest,
        };
        const old = this.edges.get(id);
        const from = anchorOf(source, port.id, source.position);
        const to = anchorOf(target, INLET, target.position);
        data.detour = isUnmoved ? old?.data?.detour : detours?.plan(from, to, data);
        const edge: ConnectionType = {
          id,
          type: 'connection',
          source: source.id,
          sourceHandle: port.id,
          target: target.id,
          targetHandle: INLET,
          ariaLabel: `${source.id}, ${port.label}, to ${target.id}`,
          data,
        };
        edges.set(id, old && isAlike(old.data, data) ? old : edge);
      }
    }
    this.edges = edges;
  }
}
