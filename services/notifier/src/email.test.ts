import { eventually } from '../../../test/support/nats.ts';
import { startSmtp } from '../../../test/support/smtp.ts';
import { startStage } from './testing/stage.ts';
import { AT, change, GAP, M, P, REPAIR, version } from './testing/stories.ts';

let stage, smtp, replicas, refuse;
beforeAll(async () => {
  [stage, smtp] = await Promise.all([startStage(), startSmtp({ refuse: (address) => refuse?.(address) })]);
  const settings = { SMTP_URL: smtp.url, MAIL_FROM: 'Turni <turni@example.org>' };
  replicas = await Promise.all([stage.notifier(settings), stage.notifier(settings)]);
});
afterAll(async () => {
  await Promise.all(replicas.map((replica) => replica.stop()));
  await Promise.all([stage.stop(), smtp.stop()]);
});
beforeEach(() => {
  smtp.messages.length = 0;
  refuse = undefined;
});

const recipients = () => smtp.messages.flatMap(({ to }) => to.map((one) => one.split('@')[0])).sort();
const mailTo = (who) => smtp.messages.find(({ to }) => to[0] === `${who}@example.org`);
const states = async (clinic) =>
  (await clinic.log()).map(({ state, attempts, error }) => [state, attempts, error]);

test('a repair that moves two people tells exactly those two, each in their language', async () => {
  const clinic = stage.clinic();
  await clinic.commit({ versions: [REPAIR] });
  await stage.settled();

  expect(recipients()).toEqual(['anna', 'bruno']);
  expect(mailTo('anna').subject).toBe("Cambio turno per l'11 marzo");
  expect(mailTo('anna').text).toContain(
    'Giovedì 11 marzo 2027\n- Ora: nessun turno\n- Prima: Notte 21:00–07:00 (Medicina)',
  );
  expect(mailTo('bruno').subject).toBe('Shift change on 11 March');
  expect(mailTo('bruno').text).toContain(
    '- Now: Notte 21:00–07:00 (Medicina)\n- Was: Pomeriggio 14:00–21:00 (Medicina)',
  );
  expect(mailTo('bruno').text + mailTo('bruno').html).not.toMatch(/anna|absen/i);
  const log = await clinic.log();
  expect(log.map(({ id }) => `<${id}@example.org>`)).toEqual(
    ['anna', 'bruno'].map((who) => mailTo(who).messageId),
  );
  expect(log).toMatchObject(Array(2).fill({ state: 'SENT', attempts: 1 }));
});

test('drafts, held repairs, restatements, dropped results and what the log has outlived tell nobody', async () => {
  const clinic = stage.clinic();
  await clinic.commit({ versions: [{ ...REPAIR, state: 'DRAFT' }] });
  await clinic.commit({ versions: [{ ...REPAIR, state: 'HELD' }] });
  await clinic.commit({ what: 'restated' });
  await clinic.commit({ versions: [REPAIR], at: AT - 401 * 86_400_000 });
  await clinic.announce(0);
  await stage.settled();
  expect([recipients(), await clinic.log(), await stage.bus.deadLetters()]).toEqual([[], [], []]);
});

test('repeated news and notices, racing between two replicas, tell each person once', async () => {
  const clinic = stage.clinic();
  await Promise.all([clinic.commit({ versions: [REPAIR], alerts: [GAP] }), clinic.announce(1)]);
  const log = await eventually(async () => {
    const listed = await clinic.log();
    expect(listed).toHaveLength(3);
    return listed;
  });
  const repeat = () =>
    Promise.all([...log, ...log].map(({ notice }) => stage.bus.publish('notices', clinic.id, notice)));
  await repeat();
  await stage.settled();
  clinic.directory.coordinatorEmails.push('new@example.org');
  await Promise.all([clinic.announce(1), repeat()]);
  await stage.settled();
  expect(recipients()).toEqual(['anna', 'bruno', 'capo']);
});

test("a month's first publication tells each person their shifts", async () => {
  const clinic = stage.clinic({}, [{ employee: 'carla', date: '2027-03-14', shift: 'M', ward: 'med' }]);
  await clinic.commit({ versions: [version([], { comparedWith: 0 })] });
  await stage.settled();
  expect(recipients()).toEqual(['carla']);
  expect(mailTo('carla').subject).toBe('I tuoi turni di marzo 2027');
  expect(mailTo('carla').text).toContain('- Domenica 14 marzo 2027: Mattina 07:00–14:00 (Medicina)');
});

test('each coordinator gets an alert with its explanation and substitutes, by name', async () => {
  const clinic = stage.clinic({ coordinatorEmails: ['capo@example.org', 'vice@example.org'] });
  await clinic.commit({ alerts: [GAP] });
  await stage.settled();
  expect(recipients()).toEqual(['capo', 'vice']);
  const { subject, text } = mailTo('vice');
  expect(subject).toBe('Turni da sistemare: giovedì 11 marzo 2027');
  expect(text).toContain('in ordine di preferenza: Carla Galli, Bruno Neri.');
  expect(text).toContain('(Medicina). Nessuno può coprirlo');
  expect(text).toContain('Anna Rossi chiude con 21 h in meno.');
  expect(text).toContain('Perché\n- Bruno Neri ha già un turno.');
  expect(text).toContain('Possibili rimedi\n- Sbloccare il turno di Carla Galli.');
});

test('a held repair shows the coordinator what it would change, and staff only the removal', async () => {
  const versions = [
    version([change('anna', 11, M)], { cause: 'ABSENCE' }),
    version([change('bruno', 11, P, M)], { number: 4, state: 'HELD' }),
  ];
  await stage.clinic().commit({ versions, alerts: [{ kind: 'APPROVAL_NEEDED', version: 4 }] });
  await stage.settled();
  expect(recipients()).toEqual(['anna', 'capo']);
  expect(mailTo('capo').text).toContain('Bruno Neri, 11 marzo: Pomeriggio 14:00–21:00 (Medicina) → Mattina');
});

test("users' text stays text, and an address stays one address", async () => {
  const name = '<b>Niccolò</b>\r\nBcc: other@example.org';
  const clinic = stage.clinic({
    staff: [
      { employee: 'anna', name, email: 'anna@example.org' },
      { employee: 'bruno', name, email: 'bruno@example.org, other@example.org' },
    ],
  });
  await clinic.commit({ versions: [REPAIR] });
  await stage.settled();
  expect(recipients()).toEqual(['anna']);
  expect(mailTo('anna').text).toContain('Ciao <b>Niccolò</b> Bcc: other@example.org,');
  expect(mailTo('anna').html).toContain('&#60;b&#62;Niccolò');
  expect((await states(clinic))[1]).toEqual(['FAILED', 1, 'Not a valid email address']);
});

test('a passing refusal is retried, and a permanent one fails at once', async () => {
  let busy = 2;
  refuse = (address) => (address.startsWith('anna') ? 550 : busy-- > 0 ? 451 : undefined);
  const clinic = stage.clinic();
  await clinic.commit({ versions: [REPAIR] });
  await stage.settled();
  expect(recipients()).toEqual(['bruno']);
  expect(await states(clinic)).toEqual([
    ['FAILED', 1, 'SMTP 550'],
    ['SENT', 3, undefined],
  ]);
});

test('emails wait for a mail server that is down', async () => {
  await smtp.stop();
  const clinic = stage.clinic();
  await clinic.commit({ versions: [REPAIR] });
  await eventually(async () => expect((await clinic.log())[0]).toHaveProperty('error', expect.any(String)));
  smtp = await startSmtp({ port: smtp.port });
  await stage.settled();
  expect(recipients()).toEqual(['anna', 'bruno']);
});

test('a message for someone with no address is kept', async () => {
  const clinic = stage.clinic({ coordinatorEmails: [] });
  delete clinic.directory.staff[0].email;
  await clinic.commit({ versions: [REPAIR], alerts: [GAP] });
  await stage.settled();
  expect(recipients()).toEqual(['bruno']);
  expect(await clinic.log({ onlyKept: true })).toMatchObject([
    { notice: { alert: 0 }, attempts: 0 },
    { notice: { employee: 'anna' } },
  ]);
});

test('the log holds no name or address', async () => {
  const bucket = await stage.bus.stores.bucket('notifier-deliveries');
  let stored = '';
  for await (const entry of await bucket.history()) stored += entry.string();
  expect(stored).toContain('bruno');
  expect(stored).not.toMatch(/Rossi|Neri|@/);
});
