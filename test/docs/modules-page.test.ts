import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import type { ModuleType, PropertyType } from '../../src/flows/module-type.js';
import { BUILT_IN_TYPES } from '../../src/flows/modules/index.js';
import { choicesOf } from '../../src/flows/property-value.js';

const PAGE = join(PACKAGE_ROOT, 'docs/modules.md');
const code = (text: string) => `\`${text}\``;

function propertyRow(property: PropertyType) {
  const choices = property.kind === 'selection' ? choicesOf(property).filter(Boolean) : [];
  const oneOf = choices.length > 0 ? ` One of ${choices.map(code).join(', ')}.` : '';
  const otherwise = property.default ? code(property.default) : '';
  const cells = [
    code(property.name),
    property.required ? 'required' : otherwise,
    property.help + oneOf,
  ];
  return `| ${cells.join(' | ')} |`;
}

function section(type: ModuleType) {
  const table = [
    '| Property | Default | Meaning |',
    '|-|-|-|',
    ...type.properties.map(propertyRow),
  ];
  return [
    `## ${type.name}`,
    type.help,
    type.properties.length > 0 ? table.join('\n') : '',
    type.result ? `Result: ${type.result}` : '',
  ];
}

async function page() {
  const needing = BUILT_IN_TYPES.filter((type) => type.needsCaller).map((type) => type.name);
  const text = [
    '# Modules',
    '<!-- Made from src/flows/modules. To update it: UPDATE_DOCS=1 npm test -- test/docs -->',
    `The built-in modules of a [flow](flows.md). After a hang-up, a flow ends at any of: ${needing.join(', ')}.`,
    ...BUILT_IN_TYPES.flatMap(section),
  ].join('\n\n');
  return format(text, { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

describe('the manual', () => {
  it("has a modules page that matches the modules' declarations", async () => {
    if (process.env.UPDATE_DOCS) writeFileSync(PAGE, await page());
    assert.equal(readFileSync(PAGE, 'utf8'), await page());
  });
});
