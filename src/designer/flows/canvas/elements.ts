import { Position, type Edge, type Node, type NodeHandle } from '@xyflow/react';
import type { FlowProblem } from '../../../admin/flows/schemas.js';
import { moduleOf, type Flow, type Module, type Point } from '../model/flow.js';
import { NODE_HEIGHT, offsetOf, widthOf } from '../model/geometry.js';
import { connectionId, type Marks, type ModuleMark } from '../model/marks.js';
import { portsOf, type Port } from '../model/ports.js';
import type { TypeInfo, Types } from '../model/types.js';

export const INLET = 'in';
const HANDLE_SIZE = 12;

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

function isAlike(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** Turns a flow into nodes and edges. What has not changed stays the same object, undrawn. */
export class Elements {
  private nodes = new Map<string, ModuleNodeType>();
  private edges = new Map<string, ConnectionType>();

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

  private updateEdges({ flow, marks }: Picture): void {
    const largest = Math.max(1, ...[...marks.connections.values()].map(({ count = 0 }) => count));
    const edges = new Map<string, ConnectionType>();
    for (const [name, { data }] of this.nodes) {
      for (const port of data.ports) {
        if (!port.to || !moduleOf(flow, port.to)) continue;
        const id = connectionId(name, port.id);
        const mark = marks.connections.get(id);
        const toLeft = offsetOf(port, data.ports);
        const edge: ConnectionType = {
          id,
          type: 'connection',
          source: name,
          sourceHandle: port.id,
          target: port.to,
          targetHandle: INLET,
          ariaLabel: `${name}, ${port.label}, to ${port.to}`,
          data: {
            ...mark,
            port,
            toLeft,
            toRight: widthOf(data.ports) - toLeft,
            targetReach: (this.nodes.get(port.to)?.width ?? 0) / 2,
            weight: mark?.count && mark.count / largest,
          },
        };
        const old = this.edges.get(id);
        edges.set(id, old && isAlike(old.data, edge.data) ? old : edge);
      }
    }
    this.edges = edges;
  }
}
