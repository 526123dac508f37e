import { DEFAULT_TENANT, foldName } from '../common/tenant.js';
import { nameOf, tenantOf, textOf, type RawRow } from './cells.js';
import type { Session } from './database/connection.js';
import type { Owned } from './definitions.js';

/** A module template's image. No call needs one, so icons are not in the snapshot. */
export interface Icon {
  name: string;
  image: Buffer;
}

/** The tenant's own, and those of the default tenant that it does not hide. */
export async function readIcons(session: Session, tenant: string): Promise<Owned<Icon>[]> {
  const rows = await session.query<RawRow>('SELECT tenant, name, image FROM icons ORDER BY id');
  const icons = rows.map(parseIcon);
  const visible = new Map<string, Owned<Icon>>();
  for (const owner of [DEFAULT_TENANT, foldName(tenant)]) {
    for (const icon of icons) {
      if (foldName(icon.tenant) === owner) visible.set(foldName(icon.name), icon);
    }
  }
  return [...visible.values()];
}

function parseIcon({ tenant, name, image }: RawRow): Owned<Icon> {
  return {
    tenant: tenantOf(tenant),
    name: nameOf(name),
    image: Buffer.isBuffer(image) ? image : Buffer.from(textOf(image)),
  };
}
