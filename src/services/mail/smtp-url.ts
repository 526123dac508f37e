export interface SmtpServer {
  host: string;
  port: number;
  /** `implicit` is TLS from the first byte. The others say what is done about STARTTLS. */
  tls: 'implicit' | 'required' | 'optional' | 'off';
  auth?: { user: string; pass: string };
}

const STARTTLS_CHOICES = ['required', 'optional', 'off'] as const;

/** Undefined when the text is not of the form `smtp[s]://user:password@host:port?tls=choice`. */
export function parseSmtpUrl(text: string): SmtpServer | undefined {
  try {
    const url = new URL(text);
    if (!/^smtps?:$/.test(url.protocol) || !url.hostname || url.pathname.length > 1) {
      return undefined;
    }
    const user = decodeURIComponent(url.username);
    const auth = user ? { user, pass: decodeURIComponent(url.password) } : undefined;
    const tls = tlsOf(url);
    const host = url.hostname.replace(/^\[|\]$/g, '');
    const plainPort = auth ? 587 : 25;
    const usualPort = tls === 'implicit' ? 465 : plainPort;
    return tls && { host, port: Number(url.port) || usualPort, tls, auth };
  } catch {
    return undefined;
  }
}

function tlsOf({ protocol, search, username }: URL): SmtpServer['tls'] | undefined {
  if (protocol === 'smtps:') return search === '' ? 'implicit' : undefined;
  // A password is not sent in the clear unless the site says so.
  if (search === '') return username ? 'required' : 'optional';
  return STARTTLS_CHOICES.find((choice) => search === `?tls=${choice}`);
}
