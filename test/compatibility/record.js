// Records a data set with the current build, in a new folder under data/. See docs/compatibility.md.
import { Buffer } from 'node:buffer';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import process from 'node:process';
import { createInterface } from 'node:readline';
import { fileURLToPath, URL } from 'node:url';
import { encode, startNatsServer, startService, tokenOf, TOPICS } from '@turnario/platform';
import { ApiClient, loadBackup, loadService, SERVICES } from '@turnario/serve';
import { clockAt } from '../../bench/dist/hr-system.js';
import { FollowUp } from '../../services/balance-ledger/dist/journal/follow-up.js';
import { Journal } from '../../services/balance-ledger/dist/journal/journal.js';
import { Shelf } from '../../services/balance-ledger/dist/journal/shelf.js';
import { embeddedBackend } from '../../services/balance-ledger/dist/store/embedded.js';
import { openStore } from '../../services/balance-ledger/dist/store/index.js';
import { mongoBackend } from '../../services/balance-ledger/dist/store/mongo.js';
import { overhear } from './overhear.js';
import { dumpJetStream, dumpMongo, writeLines } from './stored.js';
import { ask, leaveUnrepaired, liveThrough, NOW, until, useTheRest } from './story.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const [name] = process.argv.slice(2);
if (!name) throw new Error('Name the new folder: npm run compatibility:record -- NAME');
const folder = here(`data/${name}`);
// A recorded data set is never replaced: this fails if the folder exists.
await mkdir(folder);

const scratch = await mkdtemp(join(tmpdir(), 'turnario-record-'));
const nats = await startNatsServer({ folder: join(scratch, 'nats'), sync: false });
await mkdir(join(scratch, 'mongo'));
const mongo = spawn(here('../ferretdb/ferretdb'), ['-folder', join(scratch, 'mongo'), '-port', '0']);
process.once('exit', () => mongo.kill('SIGKILL'));
const [address] = await once(createInterface(mongo.stdout), 'line');
const mongoUrl = `mongodb://127.0.0.1:${new URL(address).port}/turnario`;

const token = 'made-up-operator-token-of-the-data-set';
const settings = {
  NATS_URL: nats.url,
  OPERATOR_TOKEN: token,
  PORT: '0',
  LOG_LEVEL: 'error',
  ...clockAt(NOW),
};
const running = {};
for (const service of Object.keys(SERVICES))
  running[service] = await startService(await loadService(service), {
    ...settings,
    SOLVER_THREADS: '1',
    WEBHOOK_ALLOW_PRIVATE: 'true',
  });
const peer = await startService({ name: 'peer', settings: { shape: {} }, start: async () => ({}) }, settings);
const { bus } = peer.context;
const heard = overhear(bus.link.connection);
const operator = new ApiClient(`${running.intake.handle.url}/v1`, token);

const story = await liveThrough(operator);
story.questions.operator.push(...(await useTheRest(operator)));
const unrepaired = await leaveUnrepaired(operator, () => running.solver.stop());
await until(() => bus.next('repairJobs', unrepaired.clinic, 0));
await bus.link.jetStream.publish(`${TOPICS.notices.subject}.${tokenOf('tigli')}`, Buffer.from([0x0a, 0x7f]));
await until(async () => (await bus.deadLetters()).length > 0);
const answers = await ask(operator.base, story);

const ledger = bus.client('Ledger');
await ledger.GetPlanOutcome({ clinic: 'tigli', planId: 'none' }).catch(() => undefined);
for (const clinic of ['tigli', 'pini'])
  for (const { plan } of (await ledger.ListMonths({ clinic })).months)
    if (plan) await ledger.GetPlanOutcome({ clinic, planId: plan.planId });
heard.keep('dead letter', 'DeadLetter', encode('DeadLetter', (await bus.deadLetters())[0]));
for (const { type, message } of heard.rows()) {
  const [stored, reference] = type === 'Job' ? ['JobInput', message.input] : ['Outcome', message.outcome];
  if (type === 'Job' || type === 'JobResult')
    heard.keep(`payload ${stored}`, stored, await bus.stores.getBytes('payloads', reference.name));
}
for (const service of Object.values(running).reverse()) await service.stop();

const { backUp } = await loadBackup();
await backUp(join(folder, 'install.backup'), { environment: { NATS_URL: nats.url }, language: 'en' });

// Payloads of jobs that have ended only wait to expire.
const waiting = (await bus.next('repairJobs', unrepaired.clinic, 0)).message.input.name;
const payloads = await bus.stores.objects('payloads');
for (const { name } of await payloads.list()) if (name !== waiting) await payloads.delete(name);
const rows = (await dumpJetStream(nats.url)).filter(({ text }) => !text?.includes('"deleted":true'));

// The same ledger on MongoDB, item by item, with HR's copies.
const [from, to] = [embeddedBackend(bus), mongoBackend(mongoUrl)];
for (const { stream, subject, text, base64 } of rows) {
  if (!stream.startsWith('KV_ledger-') || !subject || subject.endsWith('.home')) continue;
  const collection = Buffer.from(subject.split('.')[2], 'base64url').toString();
  const { id } = JSON.parse((text ?? Buffer.from(base64, 'base64').toString()).split('\n')[0]);
  const { format, json, bytes, parts } = await from.get(collection, id);
  await to.insert(collection, id, { format, json, bytes, parts });
}
const store = await openStore({ ...peer.context, settings: { MONGODB_URL: mongoUrl } });
const journal = new Journal(new Shelf(store));
for (const clinic of await bus.clinicsOn('clinicEvents'))
  for (let position = 1, step; (step = await journal.step(clinic, position)); position++)
    await new FollowUp(journal, store, bus).project(step);
const isHome = ({ subject }) => subject?.endsWith('.home');
const home = { ...(await dumpJetStream(nats.url)).find(isHome), seq: rows.find(isHome).seq };

await writeLines(join(folder, 'jetstream.jsonl'), rows);
await writeLines(join(folder, 'mongodb.jsonl'), [home, ...(await dumpMongo(mongoUrl))]);
await writeLines(join(folder, 'messages.jsonl'), heard.rows());
await writeLines(join(folder, 'answers.jsonl'), [
  { note: 'The clinics, people and tokens are made up.', now: NOW, ...story, unrepaired },
  ...Object.entries(answers).map(([request, answer]) => ({ request, answer })),
]);

await Promise.all([store.close(), to.close(), peer.stop()]);
await nats.stop();
mongo.kill('SIGKILL');
await once(mongo, 'close');
await rm(scratch, { recursive: true });
