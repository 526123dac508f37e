import { UserError } from '../../common/errors.js';
import { parseFlow, type FlowDefinition, type TemplateDefinition } from '../definition.js';
import { constant, field, fromBrekeke, toBrekeke, type Facet } from './facets.js';
import { isObject, mapValues, omit, someName, type Json } from './json.js';
import { layOut } from './layout.js';
import { readModule, writeModule } from './module.js';
import { nameFacet } from './row-name.js';

export type FindTemplate = (type: string) => TemplateDefinition | undefined;

function facetsOf(name: string): Facet[] {
  return [
    constant('layout', {}),
    nameFacet('name', name),
    field('start', 'start', someName),
    field('description', 'desc'),
    field('resultValue', 'resultValue'),
    field('postCall', 'postCallAction'),
  ];
}

export function readFlow(name: string, flow: Json): FlowDefinition {
  if (!isObject(flow.modules)) throw new UserError('it is not a flow: it has no "modules"');
  const modules = mapValues(flow.modules, (module, key) => {
    if (!isObject(module)) throw new UserError(`its module "${key}" is not a JSON object`);
    return readModule(key, module);
  });
  const settings = fromBrekeke(omit(flow, ['modules']), facetsOf(name));
  return parseFlow(JSON.stringify({ ...settings, modules }));
}

export function writeFlow(name: string, flow: FlowDefinition, findTemplate: FindTemplate): Json {
  const places = layOut(flow);
  const modules = mapValues(flow.modules, (module, key) => {
    const template = findTemplate(module.type);
    return writeModule(key, module, { template, place: places.get(key) });
  });
  return { ...toBrekeke(omit(flow, ['modules']), facetsOf(name)), modules };
}
