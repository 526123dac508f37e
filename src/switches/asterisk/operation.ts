import type { HttpRequest } from './http.js';

/** As ari-client reads it from Asterisk's description of its own API. */
export interface OperationDescription {
  method: string;
  type: string | null;
  /** Such as `/channels/{channelId}/answer`. */
  path: string;
  resource: { basePath: string };
  parameters: { name: string; paramType: string }[];
}

/** `body` is sent as JSON. A parameter that this Asterisk does not know is left out. */
export type AriParameters = Record<string, unknown>;

const ORIGIN = /^\w+:\/\/[^/]*/;

/** Builds one operation's requests. ari-client would compile an expression for each parameter. */
export class Operation {
  readonly isBinary: boolean;
  private readonly method: string;
  /** Fixed text and the names of parameters, in turn. */
  private readonly pieces: string[];
  private readonly queryNames: string[];

  constructor({ method, type, path, resource, parameters }: OperationDescription) {
    this.isBinary = type === 'binary';
    this.method = method.toUpperCase();
    this.pieces = (resource.basePath.replace(ORIGIN, '') + path).split(/[{}]/);
    this.queryNames = parameters
      .filter(({ paramType }) => paramType === 'query')
      .map(({ name }) => name);
  }

  requestFor(parameters: AriParameters): HttpRequest {
    const encoded = (name: string): string => encodeURIComponent(String(parameters[name]));
    let path = this.pieces.map((piece, index) => (index % 2 ? encoded(piece) : piece)).join('');
    let separator = '?';
    for (const name of this.queryNames) {
      if (parameters[name] === undefined) continue;
      path += `${separator}${name}=${encoded(name)}`;
      separator = '&';
    }
    const body = parameters.body === undefined ? undefined : JSON.stringify(parameters.body);
    return { method: this.method, path, body };
  }
}
