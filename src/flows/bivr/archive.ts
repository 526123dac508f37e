import { UserError } from '../../common/errors.js';
import { foldName } from '../../common/tenant.js';
import { decodeText } from '../../common/text.js';
import type { Icon } from '../../store/icons.js';
import type { FlowDefinition } from '../definition.js';
import { builtInType } from '../modules/index.js';
import { readFlow, writeFlow, type FindTemplate } from './flow.js';
import { listOf, parseObject, textOf, type Json } from './json.js';
import { decodeFileName, encodeFileName, rowName } from './row-name.js';
import { readTemplateList, writeTemplateList, type NamedTemplate } from './template-list.js';
import { within } from './within.js';
import { unzip, zip, type Files, type ReadOptions } from './zip.js';

export interface NamedFlow {
  name: string;
  flow: FlowDefinition;
}

/** What a `.bivr` holds, in ivrd's own form. */
export interface Archive {
  flows: NamedFlow[];
  templates: NamedTemplate[];
  icons: Icon[];
}

// Each may lie in further folders, which zipping by hand adds.
const FLOW_FILE = /(?:^|\/)@flow_([^/]*)\.txt$/i;
const TEMPLATE_FILE = /(?:^|\/)@module_template\.txt$/i;
const IMAGE_FILE = /(?:^|\/)images\/(.+)$/is;
const LITTER = /(^|\/)(__MACOSX\/|\._[^/]*$|(\.DS_Store|Thumbs\.db|desktop\.ini)$)/i;

/** `skipped` describes what has no place in ivrd. Throws a `UserError` that says what is wrong. */
export function readArchive(bytes: Buffer, options: ReadOptions): Archive & { skipped: string[] } {
  const archive: Archive = { flows: [], templates: [], icons: [] };
  const skipped: string[] = [];
  const json = (content: Buffer): Json => parseObject(decodeText(content, options.encoding));

  for (const [path, content] of unzip(bytes, options)) {
    if (LITTER.test(path)) continue;
    const flowFile = FLOW_FILE.exec(path)?.[1];
    const imageFile = IMAGE_FILE.exec(path)?.[1];
    within(path, () => {
      if (flowFile !== undefined) {
        const flow = json(content);
        const name = rowName(flow.name) || rowName(decodeFileName(flowFile));
        archive.flows.push({ name, flow: readFlow(name, flow) });
      } else if (TEMPLATE_FILE.test(path)) {
        const list = json(content);
        const templates = readTemplateList(list);
        archive.templates = archive.templates.concat(templates);
        if (templates.length === 0) skipped.push(...listOf(list.categoryList).map(describeFolder));
      } else if (imageFile) {
        archive.icons.push({ name: imageFile, image: content });
      } else {
        skipped.push(`the file "${path}"`);
      }
    });
  }

  const { flows, templates, icons } = archive;
  if (flows.length + templates.length + icons.length === 0) {
    throw new UserError('it holds no flows, templates or icons');
  }
  refuseDuplicates('flow', flows);
  refuseDuplicates('template', templates);
  refuseDuplicates('icon', icons);
  return { ...archive, skipped };
}

function describeFolder({ name }: Json): string {
  return `the empty folder "${textOf(name)}"`;
}

function refuseDuplicates(kind: string, items: { name: string }[]): void {
  const seen = new Set<string>();
  for (const { name } of items) {
    if (seen.has(foldName(name))) {
      throw new UserError(`it holds the ${kind} "${name}" twice (names match whatever their case)`);
    }
    seen.add(foldName(name));
  }
}

export function writeArchive({ flows, templates, icons }: Archive): Buffer {
  const byName = new Map(templates.map(({ name, template }) => [foldName(name), template]));
  const findTemplate: FindTemplate = (type) => {
    return builtInType(type) ? undefined : byName.get(foldName(rowName(type)));
  };

  const files: Files = new Map();
  const add = (path: string, json: Json): void => {
    files.set(path, Buffer.from(JSON.stringify(json)));
  };
  for (const { name, flow } of flows) {
    add(`flows/@flow_${encodeFileName(name)}.txt`, writeFlow(name, flow, findTemplate));
  }
  if (templates.length > 0) add('@module_template.txt', writeTemplateList(templates));
  for (const { name, image } of icons) files.set(`images/${name}`, image);
  return zip(files);
}
