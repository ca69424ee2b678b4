// What happens to the made-up clinics of a data set, and what is asked of them afterwards.
import { setTimeout as sleep } from 'node:timers/promises';
import { connectHr } from '../../bench/dist/hr-system.js';

export const NOW = '2026-12-10T10:00:00+01:00';
/** Enough for a clinic's snapshot, and for the ledger's checkpoint. */
const MANY = 100;

const NAMES = [
  'Alba Verdini',
  'Bruno Tessari',
  'Carla Zoppé',
  'Dino Marchesi',
  'Elsa Ruggeri',
  'Fabio Lunardi',
];

const caseOf = (clinic, from, to) => ({
  clinic,
  horizon: { from, to },
  shifts: [
    { code: 'M', name: 'Mattino', start: '07:00', end: '14:00' },
    { code: 'P', name: 'Pomeriggio', start: '14:00', end: '21:00' },
    { code: 'N', name: 'Notte', start: '21:00', end: '07:00' },
  ],
  roles: [{ id: 'nurse' }],
  wards: [{ id: 'W1', name: 'Residenza' }],
  staff: NAMES.map((name, nth) => {
    const id = `n${nth + 1}`;
    return {
      id,
      name,
      email: `${id}@${clinic}.example`,
      role: 'nurse',
      ward: 'W1',
      balanceHours: 2 * nth - 5,
    };
  }),
  demand: [...'MPN'].map((shift) => ({ ward: 'W1', shift, roles: ['nurse'], min: 1 })),
});

export async function until(isDone) {
  while (!(await isDone())) await sleep(100);
}

const settled = (api) =>
  until(async () => {
    const { deliveries } = await api.get('/deliveries');
    const { version, repairPending } = await api.get('/rosters/2026-12');
    return (
      !repairPending && deliveries[0]?.version === version && deliveries.every((d) => d.state !== 'pending')
    );
  });

async function loneShift(api, shift, from) {
  const { assignments } = await api.get('/rosters/2026-12');
  const those = assignments.filter((each) => each.shift === shift && each.date >= from);
  return those
    .filter(({ date }) => those.filter((other) => other.date === date).length === 1)
    .sort((a, b) => a.date.localeCompare(b.date))[0];
}

/** Two months of a clinic's life. Returns its credentials, and the paths worth reading with each. */
export async function liveThrough(operator) {
  const history = [{ employee: 'n1', date: '2026-10-31', state: 'N' }];
  const settings = { language: 'en', coordinatorEmails: ['coordinator@tigli.example'] };
  await operator.post('/clinics', {
    case: { ...caseOf('tigli', '2026-11-01', '2026-11-30'), history },
    settings,
  });
  const api = operator.clinic('tigli');
  const hr = await connectHr(api);
  const tokenFor = async (body) => (await api.post('/tokens', body)).token;
  const tokens = {
    coordinator: await tokenFor({ role: 'coordinator', label: 'Office' }),
    hr: await tokenFor({ role: 'hr' }),
    employee: await tokenFor({ role: 'employee', employee: 'n1' }),
    operator: (await operator.post('/tokens', { label: 'Second' })).token,
  };

  const leaver = { name: 'Gina Corradi', role: 'nurse', ward: 'W1', language: 'it' };
  await api.send('PUT', '/staff/n7', leaver);
  await api.send('DELETE', '/staff/n7');
  for (const [table, kind] of [
    ['locks', 'forbid'],
    ['preferences', 'avoid'],
  ]) {
    await api.post(`/${table}`, { employee: 'n2', date: '2026-12-25', kind });
    const { id } = await api.post(`/${table}`, { employee: 'n3', date: '2026-12-26', kind, shift: 'N' });
    await api.send('DELETE', `/${table}/${id}`);
  }
  await api.post('/absences', {
    id: 'leave',
    employee: 'n4',
    from: '2026-12-01',
    to: '2026-12-02',
    kind: 'ferie',
  });
  await api.post('/absences', { id: 'mistake', employee: 'n5', from: '2026-12-03', kind: 'permesso' });
  await api.send('DELETE', '/absences/mistake');

  await api.planAndPublish({ month: '2026-11', seconds: 2 }, 60);
  await api.post('/rosters/2026-11/close');
  await api.planAndPublish({ month: '2026-12', seconds: 2 }, 60);
  await settled(api);
  const plan = await api.post('/plans', { month: '2027-01', seconds: 60 });
  await api.send('DELETE', `/plans/${plan.id}`);

  const reportSick = async ({ employee, date }) => {
    const data = { id: `cert-${date}`, employee, from: date, kind: 'malattia' };
    await hr({ type: 'absence.reported', timestamp: new Date(NOW).toISOString(), data });
    await settled(api);
  };
  await reportSick(await loneShift(api, 'N', '2026-12-14'));
  const retry = {
    path: '/clinics/tigli/adjustments',
    key: 'overtime-1',
    body: { employee: 'n1', balanceMinutes: 90, reason: 'Overtime at a handover' },
  };
  const early = (await api.get('/audit?limit=1')).next;

  for (let nth = 0; nth < MANY; nth++) {
    await send(operator, 'PATCH', '/clinics/tigli/settings', { planSeconds: 5 });
    await send(operator, 'POST', retry.path, { employee: 'n6', balanceMinutes: 1, reason: 'Rounding' });
  }
  const retries = [
    retry,
    {
      path: '/clinics/tigli/locks',
      key: 'lock-1',
      body: { employee: 'n2', date: '2027-02-01', kind: 'forbid' },
    },
  ];
  for (const { path, body, key } of retries) await send(operator, 'POST', path, body, key);
  // This morning's shift is under way, which raises an alert.
  const { assignments } = await api.get('/rosters/2026-12');
  await reportSick(assignments.find(({ shift, date }) => shift === 'M' && date === '2026-12-10'));
  await api
    .post('/webhooks', { url: 'http://127.0.0.1:9/never-called' })
    .then(({ id }) => api.send('DELETE', `/webhooks/${id}`));

  const { version } = await api.get('/rosters/2026-12');
  const inClinic = (paths) => paths.map((path) => `/clinics/tigli${path}`);
  const questions = {
    coordinator: inClinic([
      ...['', '/locks', '/preferences', '/tokens', '/webhooks', '/rosters', `/plans/${plan.id}`, '/alerts'],
      ...['/rosters/2026-11', '/rosters/2026-12', '/rosters/2026-12/case', '/rosters/2026-12/versions'],
      ...[`/rosters/2026-12/versions/${version}`, '/deliveries', `/outbox?month=2026-12&version=${version}`],
      ...['/audit?limit=12', `/audit?before=${early}`],
    ]),
    hr: inClinic(['/staff', '/absences', '/balances', '/entries?employee=n1']),
    employee: ['/me', '/me/shifts', '/me/changes', '/me/balance'],
    operator: ['/clinics', '/tokens', '/dead-letters'],
  };
  return { tokens, questions, retries };
}

/** A clinic with optional rules, a pair, priced demand, an erasure and an impossible month. Returns what to read. */
export async function useTheRest(operator) {
  const plain = caseOf('pini', '2026-12-01', '2026-12-31');
  const [morning, ...others] = plain.demand;
  await operator.post('/clinics', {
    case: {
      ...plain,
      demand: [{ ...morning, underWeight: 50, overWeight: 2 }, ...others],
      pairs: [{ employee: 'n1', colleague: 'n2', kind: 'apart', from: '2026-12-07' }],
      rules: {
        maxWeekends: 4,
        minTotalHours: 80,
        maxShifts: { N: 7 },
        forbiddenSuccessions: { P: ['M'] },
        minWeeklyRestHours: 35,
        switchedOff: ['restAfterNightAfternoon'],
      },
    },
    settings: { language: 'it' },
  });
  const api = operator.clinic('pini');
  await api.post('/absences', { employee: 'n3', from: '2026-12-02', kind: 'malattia' });
  await api.planAndPublish({ month: '2026-12', seconds: 2 }, 60);
  await settled(api);
  await api.send('DELETE', '/staff/n3/personal-data');

  for (const kind of ['must', 'forbid'])
    await api.post('/locks', { employee: 'n4', date: '2027-01-20', kind });
  const { id } = await api.post('/plans', { month: '2027-01', seconds: 10 });
  await until(async () => (await api.get(`/plans/${id}`)).state === 'done');
  return ['', '/absences', '/rosters/2026-12', '/audit', `/plans/${id}`, `/plans/${id}?lang=en`].map(
    (path) => `/clinics/pini${path}`,
  );
}

/** A last clinic, whose sick call comes when no solver runs, so that its job is left in the queue. */
export async function leaveUnrepaired(operator, stopSolver) {
  await operator.post('/clinics', { case: caseOf('olmi', '2026-12-01', '2026-12-31') });
  const api = operator.clinic('olmi');
  await api.planAndPublish({ month: '2026-12', seconds: 2 }, 60);
  await settled(api);
  await stopSolver();
  const { employee, date } = await loneShift(api, 'N', '2026-12-14');
  await api.post('/absences', { employee, from: date, kind: 'malattia' });
  return { clinic: 'olmi', month: '2026-12', employee, date };
}

/** A request with a key of its own, or with none. */
export async function send({ base, token }, method, path, body, key) {
  const response = await globalThis.fetch(base + path, {
    method,
    headers: {
      authorization: `Bearer ${token}`,
      ...(body && { 'content-type': 'application/json' }),
      ...(key && { 'idempotency-key': key }),
    },
    body: body && JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${await response.text()}`);
  return response.json();
}

/** Every answer, by its request. A retry must get the answer that it had, and change nothing. */
export async function ask(base, { tokens, questions, retries }) {
  const answers = {};
  for (const { path, body, key } of retries)
    answers[`POST ${path}`] = await send({ base, token: tokens.coordinator }, 'POST', path, body, key);
  for (const [role, paths] of Object.entries(questions))
    for (const path of paths) answers[`GET ${path}`] = await send({ base, token: tokens[role] }, 'GET', path);
  return answers;
}
