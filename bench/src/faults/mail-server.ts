import { EventEmitter, once } from 'node:events';
import type { Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { steadyPort } from './children.ts';

export interface Email {
  to: string;
  messageId: string;
  /** As it came, with its folded lines joined. */
  text: string;
}

/** Keeps what it is sent. It emits `email` when it has kept one and has yet to say so to the sender. */
export class MailServer extends EventEmitter {
  readonly received: Email[] = [];
  private readonly sockets = new Set<Socket>();
  private port = 0;
  private server?: SMTPServer;

  get url(): string {
    return `smtp://127.0.0.1:${this.port}`;
  }

  async start(): Promise<void> {
    this.port ||= await steadyPort();
    this.server = new SMTPServer({
      disabledCommands: ['AUTH', 'STARTTLS'],
      disableReverseLookup: true,
      onData: (stream, { envelope }, done) =>
        void text(stream).then((raw) => {
          const messageId = /^Message-ID:\s*(\S+)/im.exec(raw)?.[1] ?? '';
          this.received.push({
            to: envelope.rcptTo[0]!.address,
            messageId,
            text: raw.replaceAll('=\r\n', ''),
          });
          this.emit('email');
          setImmediate(done);
        }, done),
    });
    // A sender that is killed resets its connection.
    this.server.on('error', () => undefined);
    this.server.server.on('connection', (socket: Socket) => {
      this.sockets.add(socket.once('close', () => this.sockets.delete(socket)));
    });
    await once(this.server.listen(this.port, '127.0.0.1'), 'listening');
  }

  /** Drops every connection with no word, as a crash would. */
  async kill(): Promise<void> {
    const listener = this.server?.server;
    if (!listener?.listening) return;
    listener.close();
    for (const socket of this.sockets) socket.destroy();
    await once(listener, 'close');
  }
}
