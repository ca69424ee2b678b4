import { once } from 'node:events';
import { get } from 'node:http';
import { eventually, MONTH, smallCase, startSystem } from '../rosters/testing/system.ts';
import { STREAMS_PER_TOKEN } from './stream.ts';

let system, clinic;
beforeAll(async () => {
  system = await startSystem();
  clinic = await system.openClinic(smallCase('live'));
});
afterAll(() => system.stop());

const newToken = () => clinic.ok('POST', '/tokens', { role: 'coordinator' });

async function follow(token: string, url = system.url) {
  const headers = { authorization: `Bearer ${token}` };
  const [response] = await once(get(`${url}${clinic.path}/stream`, { headers, agent: false }), 'response');
  let text = '';
  const ended = (async () => {
    for await (const chunk of response.setEncoding('utf8')) text += chunk;
  })().then(
    () => 'ended',
    () => 'cut',
  );
  const events = (name: string) =>
    [...text.matchAll(/^event: (.*)\ndata: (.*)\n\n/gm)]
      .filter((match) => match[1] === name)
      .map((match) => JSON.parse(match[2]));
  return { status: response.statusCode, ended, events, text: () => text, leave: () => response.destroy() };
}

test("it tells of its own clinic's events, progress and commits, by id", async () => {
  const stream = await follow((await newToken()).token);
  await eventually(() => expect(stream.events('ready')).toHaveLength(1));
  await (await system.openClinic(smallCase('another'))).plan({ month: '2027-05' });
  await clinic.ok('POST', '/absences', { employee: 'W1a', from: '2027-03-16', kind: 'influenza' });
  const { id } = await clinic.plan();
  await eventually(() => {
    expect(stream.events('clinic').flatMap(({ months }) => months)).toEqual([{ from: MONTH, to: MONTH }]);
    expect(stream.events('progress')[0]).toMatchObject({ month: MONTH, kind: 'plan', plan: id });
    expect(stream.events('ledger')[0]).toEqual({ month: MONTH, position: 1, plan: id });
  });
  expect(stream.text()).not.toMatch(/influenza|Nurse|2027-05/);
  stream.leave();
});

test('it ends when its token is revoked on another replica, and when its own stops', async () => {
  const replica = await system.startReplica();
  const [revoked, valid] = [await newToken(), await newToken()];
  const [first, second] = await Promise.all(
    [revoked, valid].map(({ token }) => follow(token, replica.handle.url)),
  );
  await clinic.ok('DELETE', `/tokens/${revoked.id}`);
  expect(await first.ended).toBe('ended');
  await replica.stop();
  expect(await second.ended).toBe('ended');
});

test('it ends when its replica has been off the bus, where it may have missed news', async () => {
  const replica = await system.startReplica();
  const stream = await follow((await newToken()).token, replica.handle.url);
  await eventually(() => expect(stream.events('ready')).toHaveLength(1));
  await replica.context.bus.link.connection.reconnect();
  expect(await stream.ended).toBe('ended');
});

test('a token has only so many streams, and gets one back when a client leaves', async () => {
  const { token } = await newToken();
  const streams = await Promise.all(Array.from({ length: STREAMS_PER_TOKEN }, () => follow(token)));
  expect(new Set(streams.map(({ status }) => status))).toEqual(new Set([200]));
  expect((await follow(token)).status).toBe(429);
  streams[0].leave();
  await eventually(async () => expect((await follow(token)).status).toBe(200));
});
