// For machines with no FreeSWITCH, where ../dialplans/freeswitch.test.ts is skipped.
import assert from 'node:assert/strict';
import { parseXml } from '../../../src/services/http/xml.js';
import { read } from '../pages.js';

const EXAMPLE_NUMBER = '2021';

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
