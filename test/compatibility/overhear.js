// Listens to a bus, and keeps one message of every kind.
import { Buffer } from 'node:buffer';
import { callSubject, decode, SIGNALS, TOPICS } from '@turnario/platform';
import { SERVICES } from '../../packages/platform/dist/messages/generated.js';

/** A decoded message as JSON, with bytes in base64. */
export const plain = (message) =>
  JSON.parse(
    JSON.stringify(message, function (key, value) {
      return ArrayBuffer.isView(this[key]) ? Buffer.from(this[key]).toString('base64') : value;
    }),
  );

const fieldsOf = (value, path = '') =>
  typeof value === 'object'
    ? Object.entries(value).flatMap(([key, inner]) =>
        fieldsOf(inner, Array.isArray(value) ? path : `${path}.${key}`),
      )
    : [value ? path : ''];

/** Of each kind it keeps the message that sets the most fields, and of those the shortest. */
export function overhear(connection) {
  const best = new Map();
  const keep = (kind, type, bytes, subject) => {
    const message = plain(decode(type, bytes));
    const score = new Set(fieldsOf(message)).size - bytes.length / 1e6;
    if (score <= (best.get(kind)?.score ?? -1)) return;
    best.set(kind, {
      score,
      row: { kind, subject, type, base64: Buffer.from(bytes).toString('base64'), message },
    });
  };
  const listen = (subject, hear) => connection.subscribe(subject, { callback: (_, raw) => hear(raw) });

  for (const [channel, { subject, message }] of Object.entries({ ...TOPICS, ...SIGNALS }))
    listen(`${subject}.*`, (raw) => {
      const { facts } = decode(message, raw.data);
      const kinds = facts ? facts.map((fact) => `${channel} ${Object.keys(fact)[0]}`) : [channel];
      for (const kind of kinds) keep(kind, message, raw.data, raw.subject);
    });

  const awaited = new Map();
  for (const [service, methods] of Object.entries(SERVICES))
    for (const [method, [request, response]] of Object.entries(methods))
      listen(callSubject(service, method), (raw) => {
        keep(`${service}.${method}`, request, decode('Call', raw.data).body ?? new Uint8Array(), raw.subject);
        if (method === 'ListMonths') keep('call', 'Call', raw.data);
        awaited.set(raw.reply, [`${service}.${method} reply`, response]);
      });
  listen('_INBOX.>', (raw) => {
    if (!awaited.has(raw.subject) || raw.data.length === 0) return;
    const { body, refusal } = decode('Reply', raw.data);
    if (refusal) keep('refusal', 'Reply', raw.data);
    else keep(...awaited.get(raw.subject), body);
  });
  return { keep, rows: () => [...best.keys()].sort().map((kind) => best.get(kind).row) };
}
