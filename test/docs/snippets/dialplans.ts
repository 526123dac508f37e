// Pieces of a switch's configuration, held against the shipped dialplans and the lab's Asterisk.
import assert from 'node:assert/strict';
import { parseXml } from '../../../src/services/http/xml.js';
import { asteriskConfiguration } from '../../lab/asterisk-config.js';
import { read } from '../pages.js';

const EXAMPLE_NUMBER = '2021';
/** The reader's own, or their PBX's. */
const SITE_CONTEXT = /^from-internal/;

/** Each line with the section that it is in. */
function entriesOf(text: string) {
  let section = '';
  return text.split('\n').flatMap((written) => {
    const line = written.replace(/;.*/, '').trim();
    const [, heading] = /^\[(.+)\]$/.exec(line) ?? [];
    section = heading ?? section;
    return heading || !line ? [] : [{ section, line }];
  });
}

function checkExtensions(text: string) {
  const shipped = entriesOf(read('dialplan/asterisk.conf'));
  const contexts = new Set(shipped.map(({ section }) => section));
  const [include, ...entries] = entriesOf(text);
  assert.equal(include.line, '#include "ivrd.conf"');
  for (const { section, line } of entries) {
    const isIncluded = shipped.some((entry) => entry.line === `include => ${section}`);
    assert.ok(isIncluded || SITE_CONTEXT.test(section), `no call reaches [${section}]`);
    const [, application, argument] = /^exten => [\w.]+,1,(Goto|Dial)\((.+)\)$/.exec(line) ?? [];
    assert.ok(application, `not a line that this test knows: ${line}`);
    if (application === 'Dial') continue;
    const [context, ...place] = argument.split(',');
    assert.ok(contexts.has(context) || SITE_CONTEXT.test(context), `there is no [${context}]`);
    assert.deepEqual(place, ['${EXTEN}', '1']);
  }
}

/** Its first line names its file. Any but a dialplan must say what the lab's real calls run with. */
export function checkAsterisk(text: string) {
  const [, file = ''] = /^; (\S+)/.exec(text) ?? [];
  if (file.startsWith('extensions')) return checkExtensions(text);
  const [, password] = /password = (.*)/.exec(text) ?? [];
  const lab = asteriskConfiguration({ installation: {}, password } as never)[file];
  assert.ok(lab, `the lab has no file "${file}"`);
  const known = entriesOf(lab).map((entry) => JSON.stringify(entry));
  assert.deepEqual(
    entriesOf(text).filter((entry) => !known.includes(JSON.stringify(entry))),
    [],
  );
}

/** It must take a call for an example, and pass it to a context of the shipped dialplan. */
export function checkFreeSwitch(text: string) {
  const [condition] = parseXml(text).children;
  assert.equal(condition.attributes.get('field'), 'destination_number');
  const expression = new RegExp(condition.attributes.get('expression') ?? '');
  const { attributes } = condition.children[0];
  assert.equal(attributes.get('application'), 'transfer');
  const data = EXAMPLE_NUMBER.replace(expression, attributes.get('data') ?? '');
  const [number, dialplan, context] = data.split(' ');
  assert.deepEqual([number, dialplan], [EXAMPLE_NUMBER, 'XML']);
  const contexts = parseXml(read('dialplan/freeswitch.xml')).children;
  assert.ok(contexts.some((element) => element.attributes.get('name') === context));
}
