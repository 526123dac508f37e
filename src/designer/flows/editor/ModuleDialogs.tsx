import { useReactFlowStoreApi } from '@xyflow/react';
import type { ReactNode } from 'react';
import { NameDialog } from '../dialogs/NameDialog.js';
import { ModuleForm } from '../form/ModuleForm.js';
import { nameProblem, suggestName, tidyName } from '../model/edits.js';
import { moduleOf, type Flow, type Point } from '../model/flow.js';
import { widthOf } from '../model/geometry.js';
import { freePlace } from '../model/layout.js';
import type { TypeInfo } from '../model/types.js';
import type { Editing } from './useEditing.js';

export function ModuleDialogs({ editing, flow }: { editing: Editing; flow: Flow }): ReactNode {
  const { editor, dialog, only, show, select, goTo } = editing;
  const { viewportStore } = useReactFlowStoreApi();
  if (!dialog) return null;
  const onClose = (): void => show(undefined);

  function placeInView(): Point {
    const { width, height, transform } = viewportStore.getState();
    const [panX, panY, zoom] = transform;
    const wanted = {
      x: (width / 2 - panX) / zoom - widthOf([]) / 2,
      y: (height / 8 - panY) / zoom,
    };
    return freePlace(flow, editor.types, wanted);
  }

  function add(name: string, type: TypeInfo, at: Point | undefined): void {
    if (!at && only !== undefined) editor.addAfter(only, name, type);
    else editor.add(name, type, at ?? placeInView());
    (at ? select : goTo)([name]);
    // The dialog gives the focus back to the palette, but the next key is meant for the module.
    requestAnimationFrame(() => document.querySelector<HTMLElement>('.flow-canvas-area')?.focus());
  }

  if (dialog.kind === 'add') {
    return (
      <NameDialog
        title={`Add ${dialog.type.label}`}
        label="Module name"
        hint="Other modules can use its result as [name]."
        initial={suggestName(flow, dialog.type)}
        problemOf={(name) => nameProblem(flow, name)}
        onName={(name) => add(tidyName(name), dialog.type, dialog.at)}
        onClose={onClose}
      />
    );
  }

  const module = moduleOf(flow, dialog.module);
  if (!module) return null;
  if (dialog.kind === 'form') {
    return <ModuleForm editing={editing} flow={flow} name={dialog.module} module={module} />;
  }
  return (
    <NameDialog
      title={`Rename ${dialog.module}`}
      label="Module name"
      hint="Whatever refers to it in this flow follows."
      initial={dialog.module}
      problemOf={(name) => nameProblem(flow, name, dialog.module)}
      onName={(name) => {
        if (tidyName(name) !== dialog.module) editor.update(dialog.module, module, tidyName(name));
        select([tidyName(name)]);
      }}
      onClose={onClose}
    />
  );
}
