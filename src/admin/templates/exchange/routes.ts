import { writeArchive } from '../../../flows/bivr/archive.js';
import { chooseExport, type ChosenExport } from '../../../flows/exchange/choose-export.js';
import type { AdminContext } from '../../context.js';
import type { Api } from '../../http/api.js';
import { prepareImport, runImport } from './import.js';
import * as schemas from './schemas.js';

const MIB = 1024 * 1024;

export function exchangeRoutes(api: Api, context: AdminContext): void {
  exportRoutes(api, context);
  importRoutes(api, context);
}

function exportRoutes(api: Api, { store }: AdminContext): void {
  const request = { role: 'viewer', body: schemas.exportRequestSchema } as const;
  const namesOf = (rows: { name: string }[]): string[] => rows.map(({ name }) => name);

  async function choose(tenant: string, names: string[]): Promise<ChosenExport> {
    await store.reload();
    return chooseExport(store.definitions, { tenant, names, icons: await store.icons(tenant) });
  }

  api.post(
    '/export/preview',
    {
      summary: 'List what an export would hold',
      response: schemas.exportPreviewSchema,
      ...request,
    },
    async ({ tenant, body }): Promise<schemas.ExportPreview> => {
      const { flows, templates, icons, missingTemplates } = await choose(tenant, body.names);
      return {
        flows: namesOf(flows),
        templates: namesOf(templates),
        icons: namesOf(icons),
        missingTemplates,
      };
    },
  );
  api.post(
    '/export',
    {
      summary: 'Export live flows and templates as .bivr, with the templates and icons they use',
      produces: 'application/zip',
      ...request,
    },
    async ({ tenant, body, reply }) => {
      const archive = writeArchive(await choose(tenant, body.names));
      reply.header('content-disposition', 'attachment; filename="ivrd.bivr"');
      return archive;
    },
  );
}

function importRoutes(api: Api, context: AdminContext): void {
  const request = {
    body: schemas.importRequestSchema,
    response: schemas.importPreviewSchema,
    // Base64 takes four bytes for three.
    maxBytes: Math.ceil((context.limits.archiveBytes * 4) / 3) + MIB,
  };
  api.post(
    '/import/preview',
    {
      summary: 'Tell what importing .bivr, .json and .js files would do',
      description: 'Text that is not Unicode gets 422, the `code` `encoding`, and a `likely` one.',
      ...request,
    },
    async ({ tenant, body }) => (await prepareImport(context, tenant, body)).preview,
  );
  api.post(
    '/import',
    {
      summary: 'Import .bivr, .json and .js files, all or nothing',
      description: "A replaced flow and its draft go into the flow's history.",
      ...request,
    },
    ({ body, tenant, account }) => runImport(context, { tenant, account }, body),
  );
}
