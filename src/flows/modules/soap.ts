import { UserError } from '../../common/errors.js';
import { parsePath } from '../../services/http/result-path.js';
import { soapRequest } from '../../services/soap/request.js';
import { fillUrl } from '../../services/http/fill-url.js';
import type { ModuleType } from '../module-type.js';
import { HEADERS, REQUEST_TIMEOUT, RESULT_PATH } from './common-properties.js';

export const soap: ModuleType = {
  name: 'SOAP',
  help: 'Calls a SOAP 1.1 or 1.2 service. A fault goes to `onError`. The reply is `<module.response>`.',
  properties: [
    { name: 'wsdl', label: 'WSDL', kind: 'text', help: "The address of the service's WSDL." },
    {
      name: 'url',
      label: 'URL',
      kind: 'text',
      help: "Needed for an envelope; overrides the WSDL's.",
    },
    {
      name: 'operation',
      label: 'Operation',
      kind: 'text',
      help: "The WSDL's operation, or an envelope's SOAPAction.",
    },
    {
      name: 'parameters',
      label: 'Parameters',
      kind: 'text-area',
      help: 'Lines of `name=value`, a JSON object, or a whole envelope.',
    },
    { name: 'envelope', label: 'Envelope', kind: 'text-area', help: 'XML to send instead.' },
    {
      name: 'version',
      label: 'SOAP Version',
      kind: 'selection',
      rule: ';1.1;1.2',
      help: 'By default that of the WSDL or the envelope.',
    },
    HEADERS,
    RESULT_PATH,
    REQUEST_TIMEOUT,
  ],
  result: 'The value at `result_path`, or the only value of the response.',
  outputs: [],
  check({ wsdl, url, result_path: path }) {
    if (wsdl === '' && url === '') throw new UserError('it needs a wsdl or a url');
    if (path) parsePath(path);
  },
  async run(step) {
    const address = (key: string): string => step.text(key) && fillUrl(step.parts(key));
    const request = {
      wsdl: address('wsdl'),
      url: address('url'),
      operation: step.text('operation'),
      parameters: step.parts('parameters'),
      envelope: step.parts('envelope'),
      version: step.text('version') as '' | '1.1' | '1.2',
      headers: step.parts('headers'),
      resultPath: step.text('result_path'),
      timeoutMs: step.number('timeout') || undefined,
    };
    const { result, body } = await soapRequest(step.bench.tools.http, request, step.call.stopped);
    step.setOutputs([['response', body]]);
    return result;
  },
};
