import { createTransport } from 'nodemailer';
import { htmlOf, type Letter, textOf } from './letter.ts';
import { codeOf, type Outcome } from './outcome.ts';

export interface Mailer {
  send(id: string, to: string, letter: Letter): Promise<Outcome>;
  /** Fails what still waits for a connection, and lets the rest finish. */
  close(): void;
}

const CONNECTIONS = 4;
/** Giving up on a server that is only slow to confirm would send the email twice, so it gets longer. */
const PATIENCE = 6;
/** One mailbox, with nothing that could make it a list or a second header. */
const ADDRESS = /^[^\s\p{Cc}@<>(),;:"\\[\]]+@[^\s\p{Cc}@<>(),;:"\\[\]]+$/u;

function outcomeOf(error: unknown): Outcome {
  const { responseCode, command } = error as { responseCode?: number; command?: string };
  if (!responseCode) return { state: 'PENDING', error: `SMTP: ${codeOf(error)}` };
  // A refused sign-in or sender is the operator's to put right, and the message can wait for that.
  const isFinal = responseCode >= 500 && responseCode !== 530 && /^(RCPT TO|DATA)$/.test(command ?? '');
  return { state: isFinal ? 'FAILED' : 'PENDING', error: `SMTP ${responseCode}` };
}

export function openMailer(url: string, from: string, timeoutMs: number): Mailer {
  const domain = /@([\w.-]+)>?$/.exec(from)?.[1] ?? 'localhost';
  const transport = createTransport({
    url,
    pool: true,
    maxConnections: CONNECTIONS,
    // Every attempt is ours, and is in the log.
    maxRequeues: 0,
    requireTLS: new URL(url).password !== '',
    dnsTimeout: timeoutMs,
    connectionTimeout: timeoutMs,
    greetingTimeout: timeoutMs,
    socketTimeout: PATIENCE * timeoutMs,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  return {
    async send(id, to, letter) {
      if (!ADDRESS.test(to)) return { state: 'FAILED', error: 'Not a valid email address' };
      return transport
        .sendMail({
          from,
          to: { name: '', address: to },
          subject: letter.subject,
          text: textOf(letter),
          html: htmlOf(letter),
          messageId: `<${id}@${domain}>`,
          headers: { 'Auto-Submitted': 'auto-generated', 'Content-Language': letter.language },
          signal: AbortSignal.timeout(2 * PATIENCE * timeoutMs),
        })
        .then((): Outcome => ({ state: 'SENT' }), outcomeOf);
    },
    close: () => transport.close(),
  };
}
