import { GRID } from '../model/geometry.js';
import { PALETTE_SEARCH_ID } from '../palette/Palette.js';
import type { FlowCommands } from '../useFlowCommands.js';
import { FIND_ID } from './FindModule.js';
import type { Shortcut } from './shortcuts.js';
import type { Editing } from './useEditing.js';

/** What a key does, and the menu item or button beside it. A viewer's has none that edit. */
export type Actions = Partial<Record<Shortcut, (event?: KeyboardEvent) => void>>;

const DIRECTIONS: Record<string, [x: number, y: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function focus(id: string): void {
  document.getElementById(id)?.focus();
}

/** Through the modules as they lie on the canvas: down, then across. */
function step({ editor, only, goTo }: Editing, by: 1 | -1): void {
  const names = Object.entries(editor.flow.modules)
    .map(([name, { position }]) => ({ name, x: position?.x ?? 0, y: position?.y ?? 0 }))
    .sort((one, other) => one.y - other.y || one.x - other.x)
    .map(({ name }) => name);
  const index = only === undefined ? Math.min(by, 0) : (names.indexOf(only) + by) % names.length;
  const name = names.at(index);
  if (name !== undefined) goTo([name]);
  // Enter must reach the canvas, and not the button that was clicked last.
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

function editActions(editing: Editing, commands: FlowCommands): Actions {
  const { editor, selection, only, show, select, goTo, fit } = editing;
  const remove = (): void => {
    editor.remove(selection);
    select([]);
  };
  return {
    add: () => focus(PALETTE_SEARCH_ID),
    rename: () => only !== undefined && show({ kind: 'rename', module: only }),
    move(event) {
      const [x, y] = DIRECTIONS[event?.key ?? ''] ?? [0, 0];
      const distance = event?.shiftKey ? 5 * GRID : GRID;
      editor.nudge(selection.modules, { x: x * distance, y: y * distance });
    },
    remove,
    copy: () => editor.copy(selection.modules),
    cut() {
      editor.copy(selection.modules);
      remove();
    },
    paste: () => goTo(editor.paste()),
    duplicate: () => goTo(editor.duplicate(selection.modules)),
    undo: () => editor.undo(),
    redo: () => editor.redo(),
    arrange() {
      editor.arrange();
      fit();
    },
    save: () => commands.write(editor.name, 'save'),
  };
}

export function actionsOf(editing: Editing, commands: FlowCommands): Actions {
  const { editor, canEdit, only, show, select, fit } = editing;
  return {
    open: () => only !== undefined && show({ kind: 'form', module: only }),
    next: () => step(editing, 1),
    previous: () => step(editing, -1),
    selectAll: () => select(Object.keys(editor.flow.modules)),
    deselect: () => select([]),
    find: () => focus(FIND_ID),
    fit,
    help: () => commands.show({ kind: 'shortcuts' }),
    ...(canEdit && editActions(editing, commands)),
  };
}
