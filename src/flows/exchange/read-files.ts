import { posix } from 'node:path';
import { UserError } from '../../common/errors.js';
import { describeLimit, type Limits } from '../../common/limits.js';
import { decodeText } from '../../common/text.js';
import type { Owned, StoredDefinition, StoredNote } from '../../store/definitions.js';
import type { Icon } from '../../store/icons.js';
import { readArchive } from '../bivr/archive.js';
import { isObject } from '../bivr/json.js';
import { within } from '../bivr/within.js';
import type { ReadOptions } from '../bivr/zip.js';
import { parseFlow, parseTemplate, type FlowDefinition } from '../definition.js';

export interface InputFile {
  /** May have folders in front. */
  name: string;
  bytes: Buffer;
}

export interface Rows {
  notes: Owned<StoredNote>[];
  flows: Owned<StoredDefinition>[];
  moduleTemplates: Owned<StoredDefinition>[];
  icons: Owned<Icon>[];
}

export interface FileContent extends Rows {
  file: string;
  isArchive: boolean;
  /** Descriptions of what an archive held that has no place in ivrd. */
  skipped: string[];
}

export interface FileOptions extends ReadOptions {
  tenant: string;
}

/** For callers that know a file's size before they read it. */
export function checkFileSize(file: string, size: number, limits: Limits): void {
  if (size > limits.archiveBytes) {
    throw new UserError(`${file}: it has ${size} bytes; ${describeLimit(limits, 'archiveBytes')}`);
  }
}

/** Throws a `UserError` that names the file. */
export function readFile({ name: file, bytes }: InputFile, options: FileOptions): FileContent {
  checkFileSize(file, bytes.length, options.limits);
  const { name, ext } = posix.parse(file.replaceAll('\\', '/').trim());
  const extension = ext.toLowerCase();
  const content = within(file, () => {
    if (extension === '.js') return readNote(name.trim(), bytes, options);
    if (extension === '.json') return readJson(name.trim(), bytes, options);
    if (extension === '.bivr') return readBivr(bytes, options);
    throw new UserError('only .js, .json and .bivr files can be imported');
  });
  const nothing = { notes: [], flows: [], moduleTemplates: [], icons: [], skipped: [] };
  return { ...nothing, ...content, file, isArchive: extension === '.bivr' };
}

/** An empty file is a copy that failed, and must not replace a working row. */
function readText(bytes: Buffer, encoding?: string): string {
  const text = decodeText(bytes, encoding);
  if (text.trim() === '') throw new UserError('it is empty');
  return text;
}

function readNote(name: string, bytes: Buffer, options: FileOptions): Partial<Rows> {
  const { tenant, limits, encoding } = options;
  const source = readText(bytes, encoding);
  const size = Buffer.byteLength(source);
  if (size > limits.noteBytes) {
    throw new UserError(`the note has ${size} bytes; ${describeLimit(limits, 'noteBytes')}`);
  }
  return { notes: [{ tenant, name, source }] };
}

function readJson(name: string, bytes: Buffer, options: FileOptions): Partial<Rows> {
  const text = readText(bytes, options.encoding).trimEnd();
  if (isTemplate(text)) return { moduleTemplates: [row(name, parseTemplate(text), options)] };
  return { flows: [flowRow(name, parseFlow(text), options)] };
}

function isTemplate(text: string): boolean {
  try {
    const json: unknown = JSON.parse(text);
    return isObject(json) && !('modules' in json) && ('script' in json || 'flow' in json);
  } catch {
    // Reading it as a flow will name the line.
    return false;
  }
}

function readBivr(bytes: Buffer, options: FileOptions): Partial<FileContent> {
  const { flows, templates, icons, skipped } = readArchive(bytes, options);
  return {
    flows: flows.map(({ name, flow }) => flowRow(name, flow, options)),
    moduleTemplates: templates.map(({ name, template }) => row(name, template, options)),
    icons: icons.map((icon) => ({ ...icon, tenant: options.tenant })),
    skipped,
  };
}

function flowRow(
  name: string,
  flow: FlowDefinition,
  options: FileOptions,
): Owned<StoredDefinition> {
  const count = Object.keys(flow.modules).length;
  if (count > options.limits.flowModules) {
    const limit = describeLimit(options.limits, 'flowModules');
    throw new UserError(`the flow "${name}" has ${count} modules; ${limit}`);
  }
  return row(name, flow, options);
}

function row(name: string, definition: object, { tenant }: FileOptions): Owned<StoredDefinition> {
  return { tenant, name, definition: JSON.stringify(definition, undefined, 2) };
}
