import { useReactFlow } from '@xyflow/react';
import {
  useState,
  type DragEvent,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
} from 'react';
import { ContextMenu, type MenuItem } from '../../ui/index.js';
import { moduleAround } from '../canvas/useGestures.js';
import type { Point } from '../model/flow.js';
import { NODE_HEIGHT, widthOf } from '../model/geometry.js';
import { DRAGGED_TYPE } from '../palette/PaletteItem.js';
import type { Actions } from './actions.js';
import { keyLabel, type Shortcut } from './shortcuts.js';
import type { Editing } from './useEditing.js';

interface CanvasAreaProps {
  editing: Editing;
  actions: Actions;
  /** The menu's items for the flow as a whole. */
  flowItems: MenuItem[];
  children: ReactNode;
}

function menuOf({ editing, actions, flowItems }: CanvasAreaProps, at: Point): MenuItem[] {
  const { editor, canEdit, selection, only, select } = editing;
  const item = (label: string, shortcut: Shortcut, enabled = true): MenuItem[] => {
    const onSelect = actions[shortcut];
    return onSelect ? [{ label, shortcut: keyLabel(shortcut), disabled: !enabled, onSelect }] : [];
  };
  const forEditors = (one: MenuItem): MenuItem[] => (canEdit ? [one] : []);

  if (selection.modules.length > 0) {
    return [
      ...item('Open', 'open', only !== undefined),
      ...item('Rename', 'rename', only !== undefined),
      ...forEditors({
        label: 'Set as Start',
        disabled: only === undefined || only === editor.flow.start,
        onSelect: () => only !== undefined && editor.setStart(only),
      }),
      ...forEditors('separator'),
      ...item('Cut', 'cut'),
      ...item('Copy', 'copy'),
      ...item('Duplicate', 'duplicate'),
      ...item('Delete', 'remove'),
    ];
  }
  if (selection.connections.length > 0 && canEdit) return item('Disconnect', 'remove');
  return [
    ...flowItems,
    'separator',
    ...forEditors({
      label: 'Paste',
      shortcut: keyLabel('paste'),
      disabled: !editor.canPaste,
      onSelect: () => select(editor.paste(at)),
    }),
    ...item('Select All', 'selectAll'),
    ...item('Automatic Layout', 'arrange'),
    ...item('Fit into View', 'fit'),
  ];
}

/** What surrounds the canvas: its context menu, and the drop from the palette. */
export function CanvasArea(props: CanvasAreaProps): ReactElement {
  const { editor, selection, gestures, show, select } = props.editing;
  const { screenToFlowPosition } = useReactFlow();
  const [clickedAt, setClickedAt] = useState({ x: 0, y: 0 });
  const placeOf = (event: MouseEvent): Point =>
    screenToFlowPosition({ x: event.clientX, y: event.clientY });

  /** The menu is for the selection, so a right-click selects what it is on. */
  function selectClicked(event: MouseEvent): void {
    setClickedAt(placeOf(event));
    const module = moduleAround(event.target);
    const edge = (event.target as Element).closest<SVGElement>('.react-flow__edge')?.dataset.id;
    if (module === undefined) {
      gestures.select(() => ({ modules: [], connections: edge ? [edge] : [] }));
    } else if (!selection.modules.includes(module)) select([module]);
  }

  function allowDrop(event: DragEvent): void {
    if (event.dataTransfer.types.includes(DRAGGED_TYPE)) event.preventDefault();
  }

  function drop(event: DragEvent): void {
    const type = editor.types.find(event.dataTransfer.getData(DRAGGED_TYPE));
    if (!type) return;
    event.preventDefault();
    const { x, y } = placeOf(event);
    show({ kind: 'add', type, at: { x: x - widthOf([]) / 2, y: y - NODE_HEIGHT / 2 } });
  }

  return (
    <ContextMenu items={menuOf(props, clickedAt)}>
      <div
        className="flow-canvas-area"
        tabIndex={-1}
        // The canvas keeps a press to itself, so the browser would leave the focus in a search box.
        onPointerDownCapture={({ currentTarget }) => currentTarget.focus()}
        onContextMenuCapture={selectClicked}
        onDragEnter={allowDrop}
        onDragOver={allowDrop}
        onDrop={drop}
      >
        {props.children}
      </div>
    </ContextMenu>
  );
}
