import { foldName } from '../../../common/tenant.js';
import { textOf, type RawRow } from '../../../store/cells.js';
import type { Session } from '../../../store/database/connection.js';
import type { AdminContext } from '../../context.js';
import { HttpError, notFound } from '../../http/errors.js';
import { compareNames } from '../../rows/paging.js';
import { forUpdate, insertRow, write } from '../../rows/sql.js';
import { refuseShared } from '../actor.js';
import { contentOf } from '../check.js';
import { namedRowOf, readDefinitions, RowIndex, type NamedRow } from '../rows.js';
import type { IconInfo } from '../schemas.js';
import { DEFAULT_ICONS } from './defaults.js';
import { refuseUnfit } from './image.js';

/** Without the images, which may be many. */
async function readIndex(session: Session, lock = ''): Promise<RowIndex<NamedRow>> {
  const sql = `SELECT id, tenant, name FROM icons ORDER BY id ${lock}`;
  return new RowIndex((await session.query<RawRow>(sql)).map(namedRowOf));
}

/** An archive may put folders in front of an icon's name, in the template or in the ZIP. */
function fileName(path: string): string {
  return foldName(path.split(/[\\/]/).at(-1) ?? '');
}

function defaultImage(name: string): Buffer | undefined {
  const svg = DEFAULT_ICONS.get(foldName(name));
  return svg === undefined ? undefined : Buffer.from(svg);
}

/** The icons that one tenant sees: its own, the default tenant's, and those that ivrd has. */
export class TenantIcons {
  constructor(
    private readonly context: AdminContext,
    private readonly tenant: string,
  ) {}

  list(): Promise<IconInfo[]> {
    const { tenant } = this;
    return this.context.connection.use(async (session) => {
      const icons = await readIndex(session);
      const templates = new RowIndex(await readDefinitions(session, 'module_templates', false));
      const users = templates.seenBy(tenant).map(({ name, definition }) => {
        return { name, icon: fileName(contentOf(definition).definition?.icon ?? '') };
      });
      const describe = (name: string, origin: IconInfo['origin']): IconInfo => {
        const usedBy = users.filter(({ icon }) => icon === fileName(name));
        return { name, origin, usedBy: usedBy.map((user) => user.name) };
      };

      const stored = icons.seenBy(tenant).sort((one, other) => compareNames(one.name, other.name));
      const defaults = [...DEFAULT_ICONS.keys()].filter((name) => !icons.find(tenant, name));
      return [
        ...stored.map((row) => describe(row.name, row.tenant === tenant ? 'own' : 'shared')),
        ...defaults.map((name) => describe(name, 'default')),
      ];
    });
  }

  image(name: string): Promise<Buffer | undefined> {
    return this.context.connection.use(async (session) => {
      const icons = await readIndex(session);
      const icon =
        icons.find(this.tenant, name) ??
        icons.seenBy(this.tenant).find((row) => fileName(row.name) === fileName(name));
      if (!icon) return defaultImage(name);
      const [row] = await session.query<RawRow>('SELECT image FROM icons WHERE id = ?', [icon.id]);
      const image = row?.image;
      return Buffer.isBuffer(image) ? image : Buffer.from(textOf(image));
    });
  }

  add(name: string, image: Buffer): Promise<void> {
    refuseUnfit(name, image);
    const { tenant } = this;
    return write(this.context.connection, async (session) => {
      const icons = await readIndex(session, forUpdate(session));
      if (icons.find(tenant, name) || DEFAULT_ICONS.has(foldName(name))) {
        throw new HttpError(409, `There is already an icon "${name}".`, { code: 'exists' });
      }
      await insertRow(session, 'icons', { tenant, name, image });
    });
  }

  remove(name: string): Promise<void> {
    return write(this.context.connection, async (session) => {
      const icon = (await readIndex(session, forUpdate(session))).find(this.tenant, name);
      if (!icon && DEFAULT_ICONS.has(foldName(name))) {
        throw new HttpError(403, `The icon "${name}" is part of ivrd.`);
      }
      if (!icon) throw notFound(`icon "${name}"`);
      refuseShared('icon', icon, this.tenant);
      await session.query('DELETE FROM icons WHERE id = ?', [icon.id]);
    });
  }
}
