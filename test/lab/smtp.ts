import { simpleParser, type ParsedMail } from 'mailparser';
import { SMTPServer, type SMTPServerOptions } from 'smtp-server';
import { freeTcpPort } from './ports.js';

function refusal(responseCode: number | undefined) {
  return responseCode ? Object.assign(new Error('refused by the test'), { responseCode }) : null;
}

/** A real SMTP server on loopback, without TLS, that keeps what it is sent. */
export class MailServer {
  readonly received: (ParsedMail & { recipients: string[] })[] = [];
  /** SMTP codes by recipient, and `*` for every connection. */
  readonly refusals = new Map<string, number>();
  readonly logins: string[] = [];
  connections = 0;
  port = 0;
  /** Awaited between taking a mail and saying so. */
  beforeAccepting = async () => {};
  private server?: SMTPServer;

  get environment() {
    return {
      IVRD_SMTP_URL: `smtp://127.0.0.1:${this.port}`,
      IVRD_MAIL_FROM: 'IVR <ivr@example.test>',
      IVRD_MAIL_RETRY_MS: '100',
    };
  }

  to(address: string) {
    return this.received.filter(({ recipients }) => recipients.includes(address));
  }

  /** On the same port as before, if it has run already. */
  async start(options: SMTPServerOptions = {}) {
    const server = new SMTPServer({
      authOptional: true,
      allowInsecureAuth: true,
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 100,
      onConnect: (_session, done) => {
        this.connections++;
        done(refusal(this.refusals.get('*')));
      },
      onAuth: ({ username, password }, _session, done) => {
        this.logins.push(`${username}:${password}`);
        done(refusal(this.refusals.get(`${username}`)), { user: username });
      },
      onRcptTo: ({ address }, _session, done) => done(refusal(this.refusals.get(address))),
      onData: async (stream, { envelope }, done) => {
        const recipients = envelope.rcptTo.map(({ address }) => address);
        this.received.push({ ...(await simpleParser(stream)), recipients });
        await this.beforeAccepting();
        done();
      },
      ...options,
    });
    // A client that is cut off resets its connection.
    server.on('error', () => undefined);
    this.port ||= await freeTcpPort();
    await new Promise<void>((resolve) => server.listen(this.port, '127.0.0.1', resolve));
    this.server = server;
    return this;
  }

  async stop() {
    const { server } = this;
    this.server = undefined;
    if (server) await new Promise<void>((resolve) => server.close(resolve));
  }
}
