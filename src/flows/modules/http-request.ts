import { httpRequest as send } from '../../services/http/request-template.js';
import { parsePath } from '../../services/http/result-path.js';
import type { ModuleType } from '../module-type.js';
import { HEADERS, REQUEST_TIMEOUT, RESULT_PATH } from './common-properties.js';

export const httpRequest: ModuleType = {
  name: 'HTTP Request',
  help: 'Calls a web service. The reply can be read as `<module.status>` and `<module.response>`.',
  properties: [
    { name: 'url', label: 'URL', kind: 'text', required: true, help: 'References are escaped.' },
    {
      name: 'method',
      label: 'Method',
      kind: 'selection',
      rule: ';GET;POST;PUT;PATCH;DELETE;HEAD;OPTIONS',
      help: 'By default GET, or POST if there is a body.',
    },
    HEADERS,
    { name: 'body', label: 'Body', kind: 'text-area', help: 'JSON, XML, a form or plain text.' },
    REQUEST_TIMEOUT,
    {
      name: 'retries',
      label: 'Retries',
      kind: 'number',
      default: '0',
      help: 'How many more times to try after a failed connection, a timeout, 429 or 5xx.',
    },
    RESULT_PATH,
  ],
  result: 'The value at `result_path`, else the status.',
  outputs: [],
  check({ result_path: path }) {
    if (path) parsePath(path);
  },
  async run(step) {
    const request = {
      url: step.parts('url'),
      method: step.text('method'),
      headers: step.parts('headers'),
      body: step.parts('body'),
      timeoutMs: step.number('timeout') || undefined,
      retries: step.number('retries'),
      resultPath: step.text('result_path'),
    };
    const { result, status, body } = await send(step.bench.tools.http, request, step.call.stopped);
    step.setOutputs([
      ['status', String(status)],
      ['response', body],
    ]);
    return result;
  },
};
