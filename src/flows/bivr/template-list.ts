// `@module_template.txt` holds folders of templates. ivrd has no rows for folders, so what is
// unusual about one rides in its templates, and empty ones ride in the list's first template.
import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../../common/errors.js';
import type { TemplateDefinition } from '../definition.js';
import { isObject, listOf, objectOf, omit, someList, someObject, type Json } from './json.js';
import { rowName } from './row-name.js';
import { readTemplate, writeTemplate } from './template.js';
import { within } from './within.js';

export interface NamedTemplate {
  name: string;
  template: TemplateDefinition;
}

const CUSTOM_FOLDER = 2;

function usualFolder(templateName: string): Json {
  const end = templateName.indexOf('$');
  return { name: end > 0 ? templateName.slice(0, end) : 'ivrd', type: CUSTOM_FOLDER };
}

function remember(template: TemplateDefinition, key: string, value: unknown): void {
  if (value !== undefined) template.brekeke = { ...objectOf(template.brekeke), [key]: value };
}

function readFolder(category: Json): NamedTemplate[] {
  const folder = omit(category, ['moduleList']);
  return listOf(category.moduleList).map((item) => {
    const name = rowName(item.type);
    if (!name) throw new UserError('a template has no "type"');
    const template = within(`template "${name}"`, () => readTemplate(name, item));
    if (!isDeepStrictEqual(folder, usualFolder(name))) {
      remember(template, 'folder', { for: usualFolder(name).name, values: folder });
    }
    return { name, template };
  });
}

export function readTemplateList(list: Json): NamedTemplate[] {
  if (!Array.isArray(list.categoryList)) throw new UserError('it has no "categoryList"');
  const categories = listOf(list.categoryList);
  const templates = categories.flatMap(readFolder);
  const emptyFolders = categories
    .map((values, index) => ({ index, values }))
    .filter(({ values }) => listOf(values.moduleList).length === 0);

  const [first] = templates;
  if (first) {
    remember(first.template, 'emptyFolders', someList(emptyFolders));
    remember(first.template, 'list', someObject(omit(list, ['categoryList'])));
  }
  return templates;
}

/** A template that has been renamed into another category leaves its old folder. */
function folderOf({ name, template }: NamedTemplate): Json {
  const usual = usualFolder(name);
  const kept = objectOf(objectOf(template.brekeke).folder);
  return kept.for === usual.name && isObject(kept.values) ? kept.values : usual;
}

export function writeTemplateList(templates: NamedTemplate[]): Json {
  const folders = new Map<unknown, Json & { moduleList: Json[] }>();
  for (const named of templates) {
    const values = folderOf(named);
    const folder = folders.get(values.name) ?? { ...values, moduleList: [] };
    folder.moduleList.push(writeTemplate(named.name, named.template));
    folders.set(values.name, folder);
  }

  const categoryList: Json[] = [...folders.values()];
  let others: Json = {};
  for (const { template } of templates) {
    const { emptyFolders, list } = objectOf(template.brekeke);
    others = { ...others, ...objectOf(list) };
    for (const { index, values } of listOf(emptyFolders)) {
      const folder = objectOf(values);
      if (categoryList.some(({ name }) => name === folder.name)) continue;
      categoryList.splice(Number(index), 0, folder);
    }
  }
  return { ...others, categoryList };
}
