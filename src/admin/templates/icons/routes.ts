import { z } from 'zod';
import type { AdminContext } from '../../context.js';
import type { Api } from '../../http/api.js';
import { notFound } from '../../http/errors.js';
import { iconSchema, rowName } from '../schemas.js';
import { MOST_ICON_BYTES } from './bounds.js';
import { readImage } from './image.js';
import { TenantIcons } from './tenant-icons.js';

const params = z.object({ name: rowName });

/** It becomes a file's name in an archive. */
const newName = rowName.refine(
  (name) => !/[\\/:\p{Cc}]|^\./u.test(name),
  'it cannot hold / \\ or :, or begin with a dot',
);

/** Opened directly, an icon is downloaded; and the policy lets an SVG have its styles, no more. */
const IMAGE_HEADERS = {
  'content-disposition': 'attachment',
  'content-security-policy':
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'; sandbox",
};

export function iconRoutes(api: Api, context: AdminContext): void {
  const iconsOf = (tenant: string): TenantIcons => new TenantIcons(context, tenant);

  api.get('/icons', { summary: 'List the icons', response: z.array(iconSchema) }, ({ tenant }) =>
    iconsOf(tenant).list(),
  );
  api.get(
    '/icons/:name',
    { summary: 'Read an icon', params, produces: 'image/*' },
    async ({ tenant, params: { name }, reply }) => {
      const bytes = await iconsOf(tenant).image(name);
      // A row may have come by SQL or an import, so its type is told from its content each time.
      const image = bytes && readImage(bytes);
      if (!image) throw notFound(`image "${name}"`);
      reply.headers(IMAGE_HEADERS).type(image.mediaType);
      return bytes;
    },
  );
  api.post(
    '/icons/:name',
    {
      summary: 'Add an icon',
      description: 'PNG, JPEG, GIF, WebP, BMP or SVG, of at most 256 KiB and 1024 pixels a side.',
      params: z.object({ name: newName }),
      upload: true,
      maxBytes: MOST_ICON_BYTES,
    },
    ({ tenant, params: { name }, body }) => iconsOf(tenant).add(name, body),
  );
  api.delete('/icons/:name', { summary: 'Delete an icon', params }, (request) =>
    iconsOf(request.tenant).remove(request.params.name),
  );
}
