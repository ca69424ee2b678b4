import { once } from 'node:events';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

export interface Received {
  /** The envelope's recipients. */
  to: string[];
  from: string;
  subject: string;
  text: string;
  html: string;
  messageId: string;
  headers: Map<string, unknown>;
}

interface Options {
  /** To come back where an earlier server was. */
  port?: number;
  /** An SMTP code with which to refuse a recipient, or nothing to accept them. */
  refuse?: (address: string) => number | undefined;
}

/** A real SMTP server on loopback, which keeps what it is sent in `messages`. */
export async function startSmtp({ port = 0, refuse }: Options = {}) {
  const messages: Received[] = [];
  const server = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo({ address }, _session, done) {
      const responseCode = refuse?.(address);
      done(responseCode ? Object.assign(new Error(`Not for ${address}`), { responseCode }) : undefined);
    },
    onData(stream, { envelope }, done) {
      simpleParser(stream).then(({ subject, text, html, messageId, headers }) => {
        const to = envelope.rcptTo.map(({ address }) => address);
        messages.push({ to, from: envelope.mailFrom.address, subject, text, html, messageId, headers });
        done();
      }, done);
    },
  });
  // A sender that is killed resets its connection.
  server.on('error', () => undefined);
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const bound: number = server.server.address().port;
  const stop = () => new Promise<void>((done) => server.close(done));
  return { url: `smtp://127.0.0.1:${bound}`, port: bound, messages, stop };
}
