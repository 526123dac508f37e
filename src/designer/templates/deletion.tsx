import type { TemplateSummary } from '../../admin/templates/schemas.js';
import { api, path } from '../api/client.js';
import { confirm, Notice, someOf } from '../ui/index.js';
import { readTemplate } from './api.js';
import { idOf } from './draft.js';
import { forgetEdit } from './edits.js';

const MOST_FLOWS_NAMED = 20;

function flowsUsing(templates: TemplateSummary[]): string {
  return someOf([...new Set(templates.flatMap(({ usedBy }) => usedBy))], MOST_FLOWS_NAMED);
}

export function confirmDeletion(what: string, templates: TemplateSummary[]): Promise<boolean> {
  const failing = flowsUsing(templates.filter(({ hidesShared }) => !hidesShared));
  const fallingBack = flowsUsing(templates.filter(({ hidesShared }) => hidesShared));
  const them = templates.length === 1 ? 'it' : 'them';
  const message = (
    <div className="stack">
      <p>
        This deletes {someOf(templates.map(({ name }) => name))}. Templates have no history, so
        export {them} first to keep a copy.
      </p>
      {!failing && !fallingBack && <p className="muted">No saved flow uses {them}.</p>}
      {failing && (
        <Notice tone="danger">
          Calls will fail in the flows that use {them}: <strong>{failing}</strong>.
        </Notice>
      )}
      {fallingBack && (
        <Notice>
          These flows will use the default tenant’s template of the same name:{' '}
          <strong>{fallingBack}</strong>.
        </Notice>
      )}
    </div>
  );
  return confirm({ title: `Delete ${what}?`, message, action: 'Delete', danger: true });
}

export async function deleteTemplate(name: string): Promise<void> {
  const template = await readTemplate(name);
  if (!(await confirmDeletion('the template', [template]))) return;
  await api.delete(path`/templates/${name}`, { force: template.usedBy.length > 0 });
  forgetEdit(idOf(name));
}
