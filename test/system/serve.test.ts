import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { ApiClient } from '@turnario/serve';
import { clockAt } from '../../bench/src/hr-system.ts';
import { workspace } from '../../packages/cli/src/testing/command.ts';
import { eventually, startNats, startPeer } from '../support/nats.ts';
import { startSmtp } from '../support/smtp.ts';
import { works } from '../support/system.ts';

const here = workspace();
const { PATH, HOME, XDG_CACHE_HOME, NATS_SERVER_BIN } = process.env;
const BASE = { PATH, HOME, XDG_CACHE_HOME, NATS_SERVER_BIN, SOLVER_THREADS: '1' };
const started = [];
afterEach(() => Promise.all(started.splice(0).map(({ child, done }) => (child.kill(), done))));
afterAll(() => here.remove());

async function serve(flags: string, env = {}) {
  const command = here.start(`serve --port 0 ${flags}`, { ...BASE, ...env });
  started.push(command);
  const said = await new Promise<string>((ready, failed) => {
    let text = '';
    command.child.stdout.on('data', (more) => (text += more).includes('Ctrl-C') && ready(text));
    command.done.then(({ stderr }) => failed(new Error(stderr)));
  });
  const url = /running at (\S+)/.exec(said)[1];
  const token = /Operator token.*\n +(\S+)/.exec(said)?.[1] ?? env.OPERATOR_TOKEN;
  return { ...command, said, url, token, api: new ApiClient(`${url}/v1`, token) };
}

const natsPid = (data: string) => Number(readFileSync(here.path(`${data}/nats/server.pid`), 'utf8'));
const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());

test("the demo works late on a year's last day, and all is kept through kill -9 and Ctrl-C", async () => {
  const smtp = await startSmtp();
  const env = { ...clockAt('2026-12-31T22:30:00+01:00'), SMTP_URL: smtp.url };
  const first = await serve('--demo', env);
  const clinicOf = ({ api }) => api.clinic('villa-dei-cedri');
  const clinic = clinicOf(first);
  expect(statSync(here.path('.turnario/demo')).mode & 0o777).toBe(0o700);
  const links = [...first.said.matchAll(/\/#token=(\S+)/g)];
  const holders = await Promise.all(
    links.map(([, token]) => new ApiClient(`${first.url}/v1`, token).get('/me')),
  );
  expect(holders.map(({ role }) => role)).toEqual(['coordinator', 'employee']);

  const [report, outbox] = [
    ...first.said.matchAll(/curl '(.*?)' -H 'Authorization: Bearer (.*?)'(?:.* -d '(.*)')?/g),
  ];
  const absence = JSON.parse(report[3]);
  const shift = { employee: absence.employee, date: absence.from };
  expect(shift.date).toBe('2027-01-01');
  const before = await clinic.get('/rosters/2027-01');
  expect(works(before, shift)).toBe(true);
  await new ApiClient(report[1], report[2]).post('', absence);
  await eventually(async () => {
    const { messages } = await new ApiClient(outbox[1], outbox[2]).get('');
    expect(messages[0].version).toBeGreaterThan(before.version);
  });
  const everything = async (api) => {
    for (const month of ['2026-12', '2027-01'])
      await eventually(async () => expect((await api.get(`/rosters/${month}`)).repairPending).toBe(false));
    const paths = ['/staff', '/absences', '/rosters', '/rosters/2027-01/versions', '/entries'];
    const { tokens } = await api.get('/tokens');
    return [tokens.length, ...(await Promise.all(paths.map((path) => api.get(path))))];
  };
  const kept = await everything(clinic);

  const leftover = natsPid('.turnario/demo');
  first.child.kill('SIGKILL');
  await once(first.child, 'exit');
  const second = await serve('--demo', env);
  expect(natsPid('.turnario/demo')).not.toBe(leftover);
  await eventually(() => expect(() => process.kill(leftover, 0)).toThrow('ESRCH'));
  expect(await everything(clinicOf(second))).toEqual(kept);
  await expect(new ApiClient(`${second.url}/v1`, first.token).get('/me')).rejects.toMatchObject({
    status: 401,
  });

  const own = natsPid('.turnario/demo');
  second.child.kill('SIGINT');
  expect(await second.done).toMatchObject({ status: 0, stderr: 'Stopping…\n' });
  expect(() => process.kill(own, 0)).toThrow('ESRCH');
  const secrets = [first.token, second.token, report[2], outbox[2]];
  const leaks = (path) => secrets.some((secret) => readFileSync(path).includes(secret));
  expect(filesIn(here.path('.turnario')).filter(leaks)).toEqual([]);

  const third = await serve('--data .turnario/demo', env);
  expect(await everything(clinicOf(third))).toEqual(kept);
  expect((await clinicOf(third).get('/staff')).staff.filter(({ email }) => email)).toEqual([]);
  expect(smtp.messages).toEqual([]);
  await smtp.stop();
});

test('a folder takes one serve, whose bus has a password and whose loss ends it', async () => {
  const first = await serve('--data one');
  expect(first.said).toContain(`${first.url}/#token=${first.token}`);
  const second = await here.run('serve --port 0 --data ./one/', BASE);
  expect(second).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^--data: another turnario serve/),
  });
  expect(await first.api.get('/me')).toEqual({ role: 'operator' });
  const { authorization } = JSON.parse(readFileSync(here.path('one/nats/server.conf'), 'utf8'));
  expect(authorization.password.length).toBeGreaterThan(32);

  process.kill(natsPid('one'), 'SIGKILL');
  expect(await first.done).toMatchObject({
    status: 70,
    stderr: expect.stringContaining('NATS server has gone'),
  });
});

test('a busy port and bad settings are named', async () => {
  const holder = createServer();
  await once(holder.listen(0, '127.0.0.1'), 'listening');
  const { port } = holder.address();
  expect(await here.run(`serve --port ${port} --data busy`, BASE)).toMatchObject({
    status: 2,
    stderr: `--port: port ${port} is already in use. Choose another.\n`,
  });
  holder.close();
  expect(await here.run('serve --data bad', { ...BASE, SMTP_URL: 'x', SOLVER_THREADS: '0' })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^SOLVER_THREADS: .*\nSMTP_URL: /),
  });
  expect(() => statSync(here.path('bad'))).toThrow('ENOENT');
});

test('with NATS_URL it uses that server, beside a service in a process of its own', async () => {
  const nats = await startNats();
  const env = { NATS_URL: nats.url, OPERATOR_TOKEN: 'x'.repeat(32) };
  const system = await serve('--data unused', env);
  expect(system.said).not.toContain(env.OPERATOR_TOKEN);
  expect(await system.api.get('/me')).toEqual({ role: 'operator' });
  expect(() => statSync(here.path('unused'))).toThrow('ENOENT');
  system.child.kill();
  await system.done;

  const ledger = here.start('service balance-ledger', env);
  started.push(ledger);
  const peer = await startPeer(nats.url);
  const months = await eventually(() => peer.context.bus.client('Ledger').ListMonths({ clinic: 'none' }));
  expect(months).toEqual({ months: [] });
  ledger.child.kill();
  expect((await ledger.done).status).toBe(0);
  await peer.stop();
  await nats.stop();
});
