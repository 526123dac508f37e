import { CircleAlert } from 'lucide-react';
import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import type { TemplateDefinition } from '../../../flows/definition.js';
import { useAction } from '../../api/queries.js';
import { useCanEdit } from '../../shell/login-state.js';
import { Button, confirm, countOf, Dialog, Notice, someOf, Tabs, toast } from '../../ui/index.js';
import { mistakesOf, titleOf, type Draft } from '../draft.js';
import { forgetEdit } from '../edits.js';
import { IconManager } from '../icons/IconManager.js';
import type { TemplateEditor } from '../useTemplateEditor.js';
import { BasicTab } from './BasicTab.js';
import './editor.css';
import { JumpTab } from './JumpTab.js';
import { PropertiesTab } from './PropertiesTab.js';
import { Refusal } from './Refusal.js';
import { ScriptFrame } from './ScriptFrame.js';
import { isError, tabOf, TABS, type Tab } from './tab.js';
import { useProblems } from './useProblems.js';

interface TemplateDialogProps {
  draft: Draft;
  editor: TemplateEditor;
  folders: string[];
}

function Status({ errors, usedBy = [] }: { errors: number; usedBy?: string[] }): ReactElement {
  if (errors > 0) {
    return (
      <p className="template-status field-error">
        A template is live once saved, so {countOf(errors, 'error')} must be mended first.
      </p>
    );
  }
  return (
    <p className="template-status field-hint" title={usedBy.join(', ')}>
      A template is live once saved.{usedBy.length > 0 && ` Used by ${someOf(usedBy, 3)}.`}
    </p>
  );
}

export function TemplateDialog({ draft, editor, folders }: TemplateDialogProps): ReactElement {
  const canEdit = useCanEdit();
  const readOnly = !canEdit || draft.stored?.shared === true;
  const [tab, setTab] = useState<Tab>('Basic Settings');
  const [showsIcons, showIcons] = useState(false);
  const problems = useProblems(draft);
  const onTab = useMemo(() => problems.filter((one) => tabOf(one) === tab), [problems, tab]);
  const errors = problems.filter(isError);
  const isEdited = editor.edits.includes(draft);
  const close = (): void => editor.show(undefined);

  const saving = useAction(async (version?: string | null) => {
    if (await editor.save(draft, version)) {
      toast(`${titleOf(draft)} is saved and live.`);
      close();
    } else if (Object.values(mistakesOf(draft)).some(Boolean)) {
      setTab('Basic Settings');
    } else if (errors[0]) {
      setTab(tabOf(errors[0]));
    }
  });

  async function discard(): Promise<void> {
    const title = `Discard your changes to ${titleOf(draft)}?`;
    const message = 'They have not been saved anywhere.';
    if (!(await confirm({ title, message, action: 'Discard', danger: true }))) return;
    forgetEdit(draft.id);
    close();
  }

  const tabProps = {
    definition: draft.definition,
    problems: onTab,
    readOnly,
    onChange: (changes: Partial<TemplateDefinition>) =>
      editor.change({ ...draft, definition: { ...draft.definition, ...changes } }),
  };

  function form(): ReactNode {
    return (
      <>
        <Tabs
          names={TABS}
          current={tab}
          onChoose={setTab}
          markOf={(one) =>
            errors.some((error) => tabOf(error) === one) && (
              <CircleAlert role="img" aria-label="has errors" />
            )
          }
        />
        <div role="tabpanel" className="template-panel" aria-label={tab}>
          {tab === 'Basic Settings' && (
            <BasicTab
              {...tabProps}
              draft={draft}
              folders={folders}
              wasRefused={editor.failure !== undefined}
              onDraft={(changes) => editor.change({ ...draft, ...changes })}
              onIconManager={() => showIcons(true)}
            />
          )}
          {tab === 'Properties' && <PropertiesTab {...tabProps} />}
          {tab === 'Jump' && <JumpTab {...tabProps} />}
        </div>
      </>
    );
  }

  const footer = (
    <>
      {!readOnly && <Status errors={errors.length} usedBy={draft.stored?.usedBy} />}
      {isEdited && (
        <Button variant="ghost" onClick={() => void discard()}>
          Discard Changes
        </Button>
      )}
      <Button onClick={close}>{isEdited ? 'Save Later' : 'Close'}</Button>
      {!readOnly && (
        <Button
          variant="primary"
          busy={saving.busy}
          disabled={draft.stored && !isEdited}
          onClick={() => saving.run()}
        >
          Save
        </Button>
      )}
    </>
  );
  const title = draft.stored ? `Module Template: ${titleOf(draft)}` : 'New Module Template';

  return (
    <>
      <Dialog title={title} size="large" footer={footer} onClose={close}>
        <div className="template-form">
          {draft.stored?.shared && (
            <Notice>
              This is the default tenant’s template. Copy it to have one that you can change.
            </Notice>
          )}
          <Refusal draft={draft} editor={editor} onOverwrite={saving.run} />
          {draft.source === undefined ? (
            form()
          ) : (
            <ScriptFrame
              label="The stored text is not a template. Mend it here."
              language="json"
              value={draft.source}
              problems={problems}
              readOnly={readOnly}
              onChange={(source) => editor.change({ ...draft, source })}
            />
          )}
        </div>
      </Dialog>
      {showsIcons && <IconManager onClose={() => showIcons(false)} />}
    </>
  );
}
