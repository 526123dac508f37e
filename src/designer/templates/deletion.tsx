import type { TemplateSummary } from '../../admin/templates/schemas.js';
import { api, path } from '../api/client.js';
import { confirm, Notice } from '../ui/index.js';
import { readTemplate } from './api.js';
import { idOf } from './draft.js';
import { forgetEdit } from './edits.js';
import { someOf } from './words.js';

export function confirmDeletion(what: string, templates: TemplateSummary[]): Promise<boolean> {
  const flows = [...new Set(templates.flatMap(({ usedBy }) => usedBy))];
  const them = templates.length === 1 ? 'it' : 'them';
  const message = (
    <div className="stack">
      <p>
        This deletes {someOf(templates.map(({ name }) => name))}. Templates have no history, so
        export {them} first to keep a copy.
      </p>
      {flows.length === 0 ? (
        <p className="muted">No saved flow uses {them}.</p>
      ) : (
        <Notice tone="danger">
          Calls will fail in the flows that use {them}: <strong>{flows.join(', ')}</strong>.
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
