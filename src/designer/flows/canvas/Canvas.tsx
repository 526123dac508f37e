import {
  Background,
  Controls,
  MiniMap,
  ReactFlow,
  SelectionMode,
  useViewportStore,
  type FitViewOptions,
  type NodeMouseHandler,
  type SnapGrid,
  type Viewport,
} from '@xyflow/react';
import '@xyflow/react/dist/style.css';
import { useCallback, useEffect, useMemo, useState, type ReactNode } from 'react';
import type { FlowProblem } from '../../../admin/flows/schemas.js';
import type { Outlet } from '../model/edits.js';
import { moduleOf, targetsOf, type Flow } from '../model/flow.js';
import { GRID } from '../model/geometry.js';
import { marksOf } from '../model/marks.js';
import type { Types } from '../model/types.js';
import type { Overlay } from '../overlay.js';
import { colorOf } from '../TypeIcon.js';
import './canvas.css';
import { Connection } from './Connection.js';
import { DragLayer } from './DragLayer.js';
import { Elements, type ConnectionType, type ModuleNodeType } from './elements.js';
import { DisconnectContext, ModuleNode } from './ModuleNode.js';
import { NO_SELECTION, useGestures, type Gestures, type Selection } from './useGestures.js';
import { useReveal } from './useReveal.js';
import { useSteadyView } from './useSteadyView.js';

export const FIT: FitViewOptions = { maxZoom: 1, padding: '48px' };

const NODE_TYPES = { module: ModuleNode };
const EDGE_TYPES = { connection: Connection };
const SNAP: SnapGrid = [GRID, GRID];
const MULTI_SELECT_KEYS = ['Control', 'Meta', 'Shift'];
const MINIMAP_SIZE = { width: 150, height: 100 };
const NO_PROBLEMS: FlowProblem[] = [];

/** A smaller flow is drawn whole, so that a screen reader and the browser's search have it all. */
const MOST_DRAWN_WHOLE = 60;
/** Below this zoom a module's text cannot be read. It becomes a block, in a small flow a named one. */
const FAR_ZOOM = 0.35;

interface CanvasProps {
  flow: Flow;
  types: Types;
  problems?: FlowProblem[];
  overlay?: Overlay;
  selection?: Selection;
  gestures?: Gestures;
  minimap?: boolean;
  /** Where the view was left; without it the whole flow is shown. */
  viewport?: Viewport;
  onViewport?: (viewport: Viewport) => void;
}

/** A large flow opens where it can be read. An empty one must not jump to fit its first module. */
function firstFitOf(flow: Flow): FitViewOptions | undefined {
  const { length } = Object.keys(flow.modules);
  const start = moduleOf(flow, flow.start);
  if (length <= MOST_DRAWN_WHOLE || !start) return length > 0 ? FIT : undefined;
  const nodes = [flow.start ?? '', ...targetsOf(start)].map((id) => ({ id }));
  return { ...FIT, nodes, maxZoom: 0.8 };
}

function minimapColor(node: ModuleNodeType): string {
  return colorOf(node.data.type);
}

/** Draws a flow. It must be inside a `ReactFlowProvider`. */
export function Canvas(props: CanvasProps): ReactNode {
  const { flow, types, problems = NO_PROBLEMS, overlay, selection = NO_SELECTION } = props;
  const { gestures, minimap, viewport, onViewport } = props;
  const { dragged, places, ...handlers } = useGestures(gestures);
  const [elements] = useState(() => new Elements());
  const [firstFit] = useState(() => (viewport ? undefined : firstFitOf(flow)));
  const isFar = useViewportStore(({ transform }) => transform[2] < FAR_ZOOM);

  const drawn = useMemo(
    () => elements.of({ flow, types, problems, marks: marksOf(flow, types, overlay) }),
    [elements, flow, types, problems, overlay],
  );
  const nodes = useMemo(() => {
    const selected = new Set(selection.modules);
    return drawn.nodes.map((node) => {
      const shown = selected.has(node.id) ? { ...node, selected: true } : node;
      // With `dragging` it stays drawn when the place that it came from has left the view.
      return dragged.has(node.id) ? { ...shown, dragging: true, className: 'is-lifted' } : shown;
    });
  }, [drawn, selection.modules, dragged]);
  const edges = useMemo(() => {
    const selected = new Set(selection.connections);
    const [only] = selection.modules.length === 1 ? selection.modules : [];
    return drawn.edges.map((edge) => {
      if (dragged.has(edge.source) || dragged.has(edge.target)) return { ...edge, hidden: true };
      if (selected.has(edge.id)) return { ...edge, selected: true };
      // One module's connections stand out, to be followed where they cross others.
      const isAttached = edge.source === only || edge.target === only;
      return isAttached ? { ...edge, className: 'is-attached' } : edge;
    });
  }, [drawn, selection, dragged]);

  useSteadyView();
  const reveal = useReveal();
  const current = overlay?.current;
  useEffect(() => {
    if (current !== undefined) reveal(current);
  }, [current, reveal]);

  const edits = gestures?.edits;
  const disconnect = useMemo(
    () => edits && ((outlet: Outlet) => edits.connect(outlet, undefined)),
    [edits],
  );
  const onNodeDoubleClick = useCallback<NodeMouseHandler<ModuleNodeType>>(
    (_event, node) => gestures?.open(node.id),
    [gestures],
  );
  const onMoveEnd = useCallback(
    (_event: unknown, moved: Viewport) => onViewport?.(moved),
    [onViewport],
  );

  const isSmall = nodes.length <= MOST_DRAWN_WHOLE;
  const looks = [isFar && 'is-far', isSmall && 'is-small', edits && 'is-editable'];
  return (
    <DisconnectContext value={disconnect}>
      <ReactFlow<ModuleNodeType, ConnectionType>
        className={['flow-canvas', ...looks].filter(Boolean).join(' ')}
        nodes={nodes}
        edges={edges}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        {...handlers}
        onNodeDoubleClick={onNodeDoubleClick}
        onMoveEnd={onMoveEnd}
        defaultViewport={viewport}
        fitView={firstFit !== undefined}
        fitViewOptions={firstFit}
        minZoom={0.05}
        maxZoom={1.5}
        snapToGrid
        snapGrid={SNAP}
        nodesDraggable={edits !== undefined}
        elementsSelectable={gestures !== undefined}
        onlyRenderVisibleElements={!isSmall}
        selectionMode={SelectionMode.Partial}
        multiSelectionKeyCode={MULTI_SELECT_KEYS}
        connectOnClick={false}
        connectionRadius={28}
        zoomOnDoubleClick={false}
        forceColorMode="light"
        attributionPosition="top-right"
        // The editor has keys of its own, which also reach modules that are out of view.
        nodesFocusable={false}
        edgesFocusable={false}
        disableKeyboardA11y
        deleteKeyCode={null}
        panActivationKeyCode={null}
      >
        {dragged.size > 0 && (
          <DragLayer
            nodes={nodes}
            edges={edges.filter(({ hidden }) => hidden)}
            places={places}
            isFar={isFar}
          />
        )}
        {!isFar && <Background gap={2 * GRID} />}
        <Controls showInteractive={false} fitViewOptions={FIT} />
        {minimap && nodes.length > 0 && (
          <MiniMap<ModuleNodeType>
            pannable
            zoomable
            ariaLabel="Minimap"
            nodeColor={minimapColor}
            style={MINIMAP_SIZE}
          />
        )}
      </ReactFlow>
    </DisconnectContext>
  );
}
