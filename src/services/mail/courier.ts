import { connect, type Socket } from 'node:net';
import { createTransport } from 'nodemailer';
import { messageOf } from '../../common/errors.js';
import { aborted } from '../../common/signals.js';
import type { Letter } from './letter.js';
import type { SmtpServer } from './smtp-url.js';

export interface MailSettings {
  server: SmtpServer;
  from: { name: string; address: string };
  /** The first pause before another try. */
  retryMs: number;
}

/** What became of one try. A recipient in neither list has the mail. */
export interface Delivery {
  /** Worth another try. */
  deferred: string[];
  /** Refused for good. */
  refused: string[];
  error?: string;
}

type SocketCallback = (error: Error | null, socket?: { connection: Socket }) => void;

interface SmtpError {
  message?: string;
  command?: string;
  responseCode?: number;
  recipient?: string;
  rejectedErrors?: SmtpError[];
}

/** Tries once, on a connection of its own, which `stop` cuts. Never rejects. */
export async function deliver(
  { server, from }: MailSettings,
  letter: Letter,
  recipients: string[],
  audio: Buffer | undefined,
  stop: AbortSignal,
): Promise<Delivery> {
  let socket: Socket | undefined;
  const transport = createTransport({
    host: server.host,
    port: server.port,
    auth: server.auth,
    secure: server.tls === 'implicit',
    requireTLS: server.tls === 'required',
    ignoreTLS: server.tls === 'off',
    disableFileAccess: true,
    disableUrlAccess: true,
    // Opened here because nodemailer has no way to abandon a mail that is under way.
    getSocket(_options: unknown, ready: SocketCallback) {
      if (stop.aborted) return ready(new Error('stopped'));
      const connection = connect(server.port, server.host);
      // A reset may still come after nodemailer has let go of the socket.
      socket = connection.on('error', () => undefined);
      connection.once('error', ready).once('connect', () => {
        connection.off('error', ready);
        ready(null, { connection });
      });
    },
  });

  try {
    const sending = transport.sendMail({
      from,
      to: recipients.map((address) => ({ name: '', address })),
      subject: letter.subject,
      text: letter.body,
      attachments: audio && [{ filename: letter.attachment?.name, content: audio }],
      date: new Date(letter.createdAt),
      // The same at every try, so that a receiver can drop a repeat.
      messageId: `<${letter.id}@${from.address.split('@')[1]}>`,
      headers: { 'Auto-Submitted': 'auto-generated' },
    });
    const sent = await Promise.race([sending, aborted(stop)]);
    if (!sent) return { deferred: recipients, refused: [], error: 'the server took too long' };
    return sortRejections(sent.rejectedErrors ?? []);
  } catch (error) {
    return sortFailure(error as SmtpError, recipients);
  } finally {
    socket?.destroy();
  }
}

/** A refused login or sender is the site's to mend, so the mail waits for that. */
function isPermanent({ command = '', responseCode = 0 }: SmtpError): boolean {
  const needsLogin = responseCode === 530;
  return responseCode >= 500 && !needsLogin && ['RCPT TO', 'DATA'].includes(command);
}

function sortFailure(error: SmtpError, recipients: string[]): Delivery {
  if (error.rejectedErrors?.length) return sortRejections(error.rejectedErrors);
  return isPermanent(error)
    ? { deferred: [], refused: recipients, error: messageOf(error) }
    : { deferred: recipients, refused: [], error: messageOf(error) };
}

function sortRejections(errors: SmtpError[]): Delivery {
  const addresses = (some: SmtpError[]): string[] => some.flatMap((one) => one.recipient ?? []);
  return {
    deferred: addresses(errors.filter((error) => !isPermanent(error))),
    refused: addresses(errors.filter(isPermanent)),
    error: errors.map((one) => `${one.recipient}: ${one.message}`).join('; ') || undefined,
  };
}
