import type { Core } from '../types.js';
import type { Classes } from './types.js';

/** Character sets, URL encoding and Unicode's normal forms. */
export default function (core: Core): Classes {
  const { ask, enumOf, text } = core.use('java/base');

  class Charset {
    readonly #name: string;
    constructor(name: string) {
      this.#name = name;
    }
    static forName(name: unknown): Charset {
      ask('toBytes', '', text(name));
      return new Charset(text(name));
    }
    static defaultCharset(): Charset {
      return new Charset('UTF-8');
    }
    name(): string {
      return this.#name;
    }
    toString(): string {
      return this.#name;
    }
  }

  const standard = ['UTF-8', 'UTF-16', 'UTF-16BE', 'UTF-16LE', 'US-ASCII', 'ISO-8859-1'];
  const Form = enumOf('NFC', 'NFD', 'NFKC', 'NFKD');
  const normalize = (value: unknown, form: unknown): string => text(value).normalize(text(form));
  const coder =
    (method: string) =>
    (value: unknown, charset: unknown = 'UTF-8') =>
      ask(method, text(value), text(charset));

  return {
    Charset,
    StandardCharsets: Object.fromEntries(
      standard.map((name) => [name.replace(/-/g, '_'), new Charset(name)]),
    ),
    URLEncoder: { encode: coder('urlEncode') },
    URLDecoder: { decode: coder('urlDecode') },
    Form,
    Normalizer: {
      Form,
      normalize,
      isNormalized: (value: unknown, form: unknown) => normalize(value, form) === text(value),
    },
  };
}
