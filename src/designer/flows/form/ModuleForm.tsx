import { useMemo, useState, type ReactElement } from 'react';
import type { FlowProblem } from '../../../admin/flows/schemas.js';
import { Button, confirm, Dialog, Notice, Tabs, TextArea, TextField } from '../../ui/index.js';
import { check } from '../api.js';
import type { Editing } from '../editor/useEditing.js';
import { sentenceOf, useProblems } from '../editor/useProblems.js';
import { Help } from '../Help.js';
import { nameProblem, tidyName } from '../model/edits.js';
import { withKey, withModule, type Flow, type Module } from '../model/flow.js';
import type { TypeInfo } from '../model/types.js';
import { TypeIcon } from '../TypeIcon.js';
import './form.css';
import { JumpsTab } from './JumpsTab.js';
import { PropertiesTab } from './PropertiesTab.js';
import { forgetForm, useModuleDraft } from './useModuleDraft.js';

const TABS = ['General', 'Properties', 'Jumps'] as const;
const FORM_ID = 'module-form';

interface ModuleFormProps {
  editing: Editing;
  flow: Flow;
  name: string;
  module: Module;
}

/** A value just typed that breaks its rule. A script or a flow that is yet to be finished does not. */
function breaksRule(problem: FlowProblem, before: Module, after: Module, type?: TypeInfo): boolean {
  const property = type?.properties.find(({ name }) => name === problem.property);
  if (!property || problem.severity !== 'error' || ['script', 'flow'].includes(property.kind)) {
    return false;
  }
  return before.properties?.[property.name] !== after.properties?.[property.name];
}

export function ModuleForm({ editing, flow, name, module }: ModuleFormProps): ReactElement {
  const { editor, canEdit } = editing;
  const type = editor.types.find(module.type);
  const { draft, isEdited, change } = useModuleDraft(editor.name, name, module);
  const hasProperties = type?.properties.length || Object.keys(module.properties ?? {}).length;
  const [tab, setTab] = useState<(typeof TABS)[number]>(hasProperties ? 'Properties' : 'General');
  const [busy, setBusy] = useState(false);

  const edited = useMemo(() => withModule(flow, name, draft.module), [flow, name, draft.module]);
  const checked = useProblems(editor.name, edited, editor.types);
  const problems = useMemo(
    () => (checked.problems ?? []).filter((problem) => problem.module === name),
    [checked.problems, name],
  );
  const nameError = nameProblem(flow, draft.name, name);

  function close(): void {
    forgetForm(editor.name);
    editing.show(undefined);
  }

  async function dismiss(): Promise<void> {
    const question = {
      title: `Discard your changes to ${name}?`,
      message: 'The module stays as it was.',
    };
    if (!isEdited || (await confirm({ ...question, action: 'Discard', danger: true }))) close();
  }

  async function submit(): Promise<void> {
    if (!isEdited) return close();
    if (nameError) return setTab('General');
    setBusy(true);
    // With ivrd out of reach the edit is taken unchecked; publishing checks it again.
    const fresh = await check(editor.name, edited).catch(() => ({ problems: [] }));
    setBusy(false);
    const own = fresh.problems.filter((problem) => problem.module === name);
    if (own.some((problem) => breaksRule(problem, module, draft.module, type))) {
      return setTab('Properties');
    }
    editor.update(name, draft.module, tidyName(draft.name));
    editing.select([tidyName(draft.name)]);
    close();
  }

  const tabProps = {
    module: draft.module,
    type,
    problems,
    moduleNames: Object.keys(flow.modules),
    readOnly: !canEdit,
    onChange: (changed: Module) => change({ module: changed }),
  };
  const footer = canEdit && (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button type="submit" form={FORM_ID} variant="primary" busy={busy}>
        OK
      </Button>
    </>
  );

  return (
    <Dialog title={name} size="medium" footer={footer} onClose={() => void dismiss()}>
      <form
        id={FORM_ID}
        className="stack module-form"
        onSubmit={(event) => {
          event.preventDefault();
          void submit();
        }}
      >
        <div className="module-type">
          <TypeIcon type={type} />
          <p>
            <strong>{type?.label ?? module.type}</strong> <Help text={type?.help ?? ''} />
          </p>
        </div>
        {JSON.stringify(draft.base) !== JSON.stringify(module) && (
          <Notice tone="warning">
            This module has changed since you began. OK replaces it with what is here.
          </Notice>
        )}
        <Tabs names={TABS} current={tab} onChoose={setTab} />
        <div role="tabpanel" aria-label={tab}>
          {tab === 'General' && (
            <fieldset className="stack" disabled={!canEdit}>
              <TextField
                label="Module name"
                hint="Whatever refers to it in this flow follows a new name."
                error={nameError}
                value={draft.name}
                onChange={(typed) => change({ name: typed })}
              />
              <TextArea
                label="Description"
                value={draft.module.description ?? ''}
                onChange={(text) => change({ module: withKey(draft.module, 'description', text) })}
              />
            </fieldset>
          )}
          {tab === 'Properties' && <PropertiesTab {...tabProps} />}
          {tab === 'Jumps' && <JumpsTab {...tabProps} />}
        </div>
        {problems
          .filter(
            ({ property, severity }) => !property && (severity === 'error' || tab === 'Jumps'),
          )
          .map((problem, index) => (
            <Notice key={index} tone={problem.severity === 'error' ? 'danger' : 'warning'}>
              {sentenceOf(problem)}
            </Notice>
          ))}
      </form>
    </Dialog>
  );
}
