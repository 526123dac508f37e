export const MASK = '********';

const SECRET_PARTS = /passw(or)?d|passphrase|passcode|secret|token|credential|apikey|authorization/;
/** Only as whole words: "shipping" holds no PIN. */
const SECRET_WORDS = ['pass', 'pw', 'pwd', 'pin', 'key', 'auth', 'sig', 'signature'];

/** Up to the last @, since people do not escape the @ or / in a password. */
const URL_PASSWORD = /(\/\/[^\s/:@]*:)\S+(?=@)/g;
/** The options of a URL or a connection string. */
const OPTION = /((?:^|[?&;\s])([\w.-]+)=)(\{[^}]*\}|[^&;\r\n]*)/g;

export function isSecretName(name: string): boolean {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/);
  return SECRET_PARTS.test(words.join('')) || words.some((word) => SECRET_WORDS.includes(word));
}

function maskOptions(text: string): string {
  return text.replace(OPTION, (_whole, start: string, name: string, value: string) => {
    if (isSecretName(name)) return value === '' ? start : start + MASK;
    // Options may be parted by spaces too, or one may hold a URL of its own.
    const end = value.search(/[\s?]/);
    if (end < 0) return start + value;
    return start + value.slice(0, end) + value.slice(end).replace(/[\s?][^\s?]*/g, maskOptions);
  });
}

/** The value as the API may show it. */
export function masked(name: string, value: string): string {
  if (isSecretName(name)) return value === '' ? '' : MASK;
  return maskOptions(value.replace(URL_PASSWORD, `$1${MASK}`));
}
