import { useReactFlow } from '@xyflow/react';
import { useMemo, useState } from 'react';
import { FIT } from '../canvas/Canvas.js';
import { NO_SELECTION, type Gestures, type Selection } from '../canvas/useGestures.js';
import { useReveal } from '../canvas/useReveal.js';
import { moduleOf, type Flow, type Point } from '../model/flow.js';
import type { TypeInfo } from '../model/types.js';
import type { FlowEditor } from './flow-editor.js';

export type ModuleDialog =
  | { kind: 'form' | 'rename'; module: string }
  /** Without a place it follows the selected module, or else goes to the middle of the view. */
  | { kind: 'add'; type: TypeInfo; at?: Point };

/** The state of one canvas that is no part of its flow. */
export interface Editing {
  editor: FlowEditor;
  canEdit: boolean;
  selection: Selection;
  /** The selected module, if there is just one. */
  only: string | undefined;
  gestures: Gestures;
  dialog: ModuleDialog | undefined;
  show: (dialog: ModuleDialog | undefined) => void;
  select: (modules: string[]) => void;
  /** Selects modules, and brings the first into view. */
  goTo: (modules: string[]) => void;
  fit: () => void;
}

export function useEditing(
  editor: FlowEditor,
  flow: Flow,
  canEdit: boolean,
  firstDialog?: ModuleDialog,
): Editing {
  const [picked, setPicked] = useState(NO_SELECTION);
  const [dialog, show] = useState(firstDialog);
  const { fitView } = useReactFlow();
  const reveal = useReveal();

  // An undo can take a selected module away.
  const selection = useMemo(
    () => ({ ...picked, modules: picked.modules.filter((name) => moduleOf(flow, name)) }),
    [picked, flow],
  );
  const gestures = useMemo<Gestures>(() => {
    const edits: Gestures['edits'] = {
      move: (places) => editor.move(places),
      connect: (from, to) => editor.connect(from, to),
    };
    const open = (module: string): void => show({ kind: 'form', module });
    return { select: setPicked, open, edits: canEdit ? edits : undefined };
  }, [editor, canEdit]);

  const select = (modules: string[]): void => setPicked({ modules, connections: [] });
  return {
    editor,
    canEdit,
    selection,
    only: selection.modules.length === 1 ? selection.modules[0] : undefined,
    gestures,
    dialog,
    show,
    select,
    // Both wait until the canvas has the edit that was just made.
    goTo(modules) {
      select(modules);
      const [first] = modules;
      if (first !== undefined) requestAnimationFrame(() => reveal(first));
    },
    fit: () => requestAnimationFrame(() => void fitView(FIT)),
  };
}
