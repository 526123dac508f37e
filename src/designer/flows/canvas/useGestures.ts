import type { OnConnectEnd, OnEdgesChange, OnNodesChange } from '@xyflow/react';
import { useCallback, useState } from 'react';
import { Observable } from '../../hooks/observable.js';
import type { Outlet } from '../model/edits.js';
import type { Point } from '../model/flow.js';
import type { ConnectionType, ModuleNodeType } from './elements.js';

export interface Selection {
  modules: string[];
  /** By `connectionId`. */
  connections: string[];
}

export const NO_SELECTION: Selection = { modules: [], connections: [] };

/** What the mouse can do to a flow. The object must stay the same from render to render. */
export interface Gestures {
  select: (change: (selection: Selection) => Selection) => void;
  open: (module: string) => void;
  /** Left out for a viewer. */
  edits?: {
    move: (places: Map<string, Point>) => void;
    connect: (from: Outlet, to: string | undefined) => void;
  };
}

interface Handlers {
  /** The modules that are being dragged. The flow is edited once, at the drop. */
  dragged: ReadonlySet<string>;
  /** Where they are. It is no state, so that a move does not render the canvas. */
  places: Observable<Map<string, Point>>;
  onNodesChange: OnNodesChange<ModuleNodeType>;
  onEdgesChange: OnEdgesChange<ConnectionType>;
  onConnectEnd: OnConnectEnd;
}

const NONE: ReadonlySet<string> = new Set();

function withChanges(ids: string[], changes: { id: string; selected: boolean }[]): string[] {
  const chosen = new Set(ids);
  for (const { id, selected } of changes) {
    if (selected) chosen.add(id);
    else chosen.delete(id);
  }
  return [...chosen];
}

/** The module that an element belongs to. */
export function moduleAround(element: EventTarget | null): string | undefined {
  if (!(element instanceof Element)) return undefined;
  return element.closest<HTMLElement>('.react-flow__node')?.dataset.id;
}

export function useGestures(gestures: Gestures | undefined): Handlers {
  const [dragged, setDragged] = useState(NONE);
  const [places] = useState(() => new Observable(new Map<string, Point>()));

  const onNodesChange = useCallback<Handlers['onNodesChange']>(
    (changeset) => {
      const changes = [...changeset];
      const picks = changes.filter((change) => change.type === 'select');
      if (picks.length > 0) {
        gestures?.select((old) => ({ ...old, modules: withChanges(old.modules, picks) }));
      }
      const moves = changes.filter((change) => change.type === 'position');
      if (moves.length === 0) return;
      const moved = new Map<string, Point>();
      for (const { id, position } of moves) if (position) moved.set(id, position);
      if (moves.some(({ dragging }) => dragging)) {
        const isSame = moves.every(({ id }) => places.get().has(id));
        if (!isSame) setDragged(new Set(moved.keys()));
        places.set(moved);
      } else {
        setDragged(NONE);
        places.set(new Map());
        gestures?.edits?.move(moved);
      }
    },
    [gestures, places],
  );

  const onEdgesChange = useCallback<Handlers['onEdgesChange']>(
    (changeset) => {
      const picks = [...changeset].filter((change) => change.type === 'select');
      gestures?.select((old) => ({ ...old, connections: withChanges(old.connections, picks) }));
    },
    [gestures],
  );

  // A line may end anywhere on a module, but on its own only at the top: that may be a slip.
  const onConnectEnd = useCallback<OnConnectEnd>(
    (event, { fromHandle, toHandle, isValid }) => {
      if (!fromHandle?.id) return;
      const pointer = 'changedTouches' in event ? event.changedTouches[0] : event;
      const under = pointer && document.elementFromPoint(pointer.clientX, pointer.clientY);
      const module = moduleAround(under ?? null);
      const other = module === fromHandle.nodeId ? undefined : module;
      const to = isValid ? toHandle?.nodeId : other;
      if (to) gestures?.edits?.connect({ module: fromHandle.nodeId, port: fromHandle.id }, to);
    },
    [gestures],
  );

  return { dragged, places, onNodesChange, onEdgesChange, onConnectEnd };
}
