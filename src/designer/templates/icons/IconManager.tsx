import { Trash2, Upload } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { MOST_ICON_BYTES } from '../../../admin/templates/icons/bounds.js';
import type { IconInfo } from '../../../admin/templates/schemas.js';
import { messageOf } from '../../../common/errors.js';
import { api, path } from '../../api/client.js';
import { refresh, useAction } from '../../api/queries.js';
import { useCanEdit } from '../../shell/login-state.js';
import {
  Badge,
  Button,
  confirm,
  countOf,
  Dialog,
  FileButton,
  formatBytes,
  Loaded,
  Notice,
  someOf,
} from '../../ui/index.js';
import { useIcons } from '../api.js';
import './icons.css';
import { IconTile } from './IconTile.js';

const ACCEPTED = '.png,.jpg,.jpeg,.gif,.webp,.bmp,.svg';

/** Gives the reason if it is refused. */
async function upload(file: File): Promise<string | undefined> {
  const tooLarge = `${file.name} is too large: an icon has at most ${formatBytes(MOST_ICON_BYTES)}.`;
  if (file.size > MOST_ICON_BYTES) return tooLarge;
  try {
    await api.post(path`/icons/${file.name}`, file);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function confirmDeletion(icons: IconInfo[]): Promise<boolean> {
  const users = icons.flatMap(({ usedBy }) => usedBy);
  const message =
    users.length > 0
      ? `These templates will show the plain icon: ${someOf(users)}.`
      : 'No template will change.';
  const title = `Delete ${countOf(icons.length, 'icon')}?`;
  return confirm({ title, message, action: 'Delete', danger: true });
}

export function IconManager({ onClose }: { onClose: () => void }): ReactElement {
  const canEdit = useCanEdit();
  const query = useIcons();
  const [ticked, setTicked] = useState<string[]>([]);
  const [refusals, setRefusals] = useState<string[]>([]);
  const selected = (query.data ?? []).filter(({ name }) => ticked.includes(name));

  const adding = useAction(async (files: File[]) => {
    const reasons = await Promise.all(files.map(upload));
    setRefusals(reasons.filter((reason) => reason !== undefined));
    await refresh('/icons');
  });
  const deleting = useAction(async () => {
    if (!(await confirmDeletion(selected))) return;
    setTicked([]);
    setRefusals([]);
    const deletions = selected.map(({ name }) => api.delete(path`/icons/${name}`));
    await Promise.all(deletions).finally(() => refresh('/icons'));
  });

  function card({ name, origin }: IconInfo): ReactElement {
    return (
      <label key={name} className="icon-card" title={name}>
        {canEdit && origin === 'own' && (
          <input
            type="checkbox"
            checked={ticked.includes(name)}
            onChange={({ target }) =>
              setTicked(
                target.checked ? [...ticked, name] : ticked.filter((other) => other !== name),
              )
            }
          />
        )}
        <IconTile icon={name} />
        <span className="icon-name">{name}</span>
        {origin === 'shared' && <Badge>Shared</Badge>}
      </label>
    );
  }

  function lists(icons: IconInfo[]): ReactElement {
    const stored = icons.filter(({ origin }) => origin !== 'default');
    const defaults = icons.filter(({ origin }) => origin === 'default');
    return (
      <div className="stack">
        {refusals.map((reason) => (
          <Notice key={reason} tone="danger">
            {reason}
          </Notice>
        ))}
        <section className="field">
          <h3>Your icons</h3>
          <p className="field-hint">
            PNG, JPEG, GIF, WebP, BMP or SVG, up to {formatBytes(MOST_ICON_BYTES)}. An icon is drawn
            on its template’s colour.
          </p>
          {stored.length > 0 ? (
            <div className="icon-cards">{stored.map(card)}</div>
          ) : (
            <p className="template-blank">No icons have been added.</p>
          )}
        </section>
        <section className="field">
          <h3>Default icons</h3>
          <div className="default-icons">
            {defaults.map(({ name }) => (
              <span key={name} title={name}>
                <IconTile icon={name} isDefault />
              </span>
            ))}
          </div>
        </section>
      </div>
    );
  }

  const footer = (
    <>
      {canEdit && (
        <div className="row grow">
          <FileButton
            icon={Upload}
            accept={ACCEPTED}
            multiple
            busy={adding.busy}
            onFiles={adding.run}
          >
            Add Icon
          </FileButton>
          <Button icon={Trash2} disabled={selected.length === 0} onClick={() => deleting.run()}>
            Delete Icons
          </Button>
        </div>
      )}
      <Button onClick={onClose}>Close</Button>
    </>
  );
  return (
    <Dialog title="Icon Manager" size="medium" footer={footer} onClose={onClose}>
      <Loaded query={query}>{lists}</Loaded>
    </Dialog>
  );
}
