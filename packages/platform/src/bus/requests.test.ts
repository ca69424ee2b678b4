import { connect } from '@nats-io/transport-node';
import { startNats } from '../../../../test/support/nats.ts';
import { isOutage } from '../errors.ts';
import { requesterOf } from './requests.ts';

let nats;
beforeAll(async () => (nats = await startNats()));
afterAll(() => nats.stop());

test('requests go in order, and each gets its own reply', async () => {
  const connection = await connect({ servers: nats.url });
  const heard = [];
  connection.subscribe('echo', { callback: (_, raw) => (heard.push(raw.string()), raw.respond(raw.data)) });
  const [request, texts] = [requesterOf(connection), [...'abcdef']];
  const replies = await Promise.all(texts.map((text) => request('echo', text, { timeout: 10_000 })));
  expect([heard, replies.map((reply) => reply.string())]).toEqual([texts, texts]);
  await connection.close();
});

test("it fails as the client's own does", async () => {
  const connection = await connect({ servers: nats.url });
  connection.subscribe('silent', { callback: () => {} });
  const request = requesterOf(connection);
  const failures = (ask) =>
    Promise.all(
      [
        ask('nobody', '', { timeout: 10_000 }),
        ask('silent', '', { timeout: 20 }),
        ask('silent', Buffer.alloc(2 ** 21), { timeout: 10_000 }),
      ].map((asking) => asking.catch((error) => [error.name, error.isNoResponders?.(), isOutage(error)])),
    );
  expect(await failures(request)).toEqual(await failures(connection.request.bind(connection)));

  const cutShort = request('silent', '', { timeout: 60_000 }).catch(isOutage);
  await connection.close();
  expect([await cutShort, await request('silent').catch(isOutage)]).toEqual([true, true]);
});
