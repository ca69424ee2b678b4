import ICAL from 'ical.js';
import { ROSTER_ROUTES } from '../rosters/index.ts';
import { expectDocumented, ROSTER, smallCase, startSystem } from '../rosters/testing/system.ts';

let system;
beforeAll(async () => (system = await startSystem()));
afterAll(() => system.stop());

async function viewsOf(clinic, employee: string) {
  const { token } = await clinic.ok('POST', '/tokens', { role: 'employee', employee });
  const call = system.client('/v1', token);
  return async () => {
    const [shifts, changes, balance] = await Promise.all(
      ['shifts', 'changes', 'balance'].map(async (name) => {
        const { body } = await call('GET', `/me/${name}`);
        expectDocumented(ROSTER_ROUTES, 'GET', `/me/${name}`, body);
        return body;
      }),
    );
    const feed = await (await fetch(`${system.url}/v1/feeds/${token}/calendar.ics`)).text();
    const entries = new ICAL.Component(ICAL.parse(feed)).getAllSubcomponents('vevent').map((event) => {
      const { uid, sequence, summary } = new ICAL.Event(event);
      return { uid, sequence, summary, status: event.getFirstPropertyValue('status') };
    });
    return { ...shifts, ...changes, ...balance, feed, entries };
  };
}

test('staff see no draft, then only their own shifts', async () => {
  const clinic = await system.openClinic(smallCase('own'));
  const read = await viewsOf(clinic, 'W1a');
  const { version } = await clinic.plan();
  expect(await read()).toMatchObject({ days: [], changes: [], balances: [], entries: [] });

  await clinic.ok('POST', `${ROSTER}/publish`, { version });
  const { states, assignments, people } = await clinic.get(ROSTER);
  const views = await read();
  expect(views.days.map(({ state }) => state)).toEqual(states[0].days);
  expect(views.entries).toHaveLength(assignments.filter(({ employee }) => employee === 'W1a').length);
  expect(views.balances).toMatchObject([{ balanceMinutes: people[0].finalBalanceMinutes }]);
  expect(JSON.stringify(views)).not.toMatch(/W1[b-f]/);
});

test('every absence is the same F, its entry is cancelled in place, and a held repair stays unseen', async () => {
  const clinic = await system.openClinic(smallCase('private'), { approveRepairs: true });
  const { assignments } = await clinic.publish();
  const { employee, date } = assignments.find((each) => each.date === '2027-03-16' && each.shift === 'M');
  const read = await viewsOf(clinic, employee);
  const entryOn = ({ entries }) => entries.find(({ uid }) => uid.startsWith(date));
  const before = entryOn(await read());

  await clinic.ok('POST', '/absences', { employee, from: date, kind: 'influenza' });
  expect((await read()).days[15]).toMatchObject({ date, state: 'F', shift: null });
  const { heads } = await clinic.settled();
  const views = await read();
  expect(views.changes).toMatchObject([{ date, before: { shift: 'M', start: '07:00' }, after: null }]);
  expect(entryOn(views)).toMatchObject({ uid: before.uid, status: 'CANCELLED' });
  expect(entryOn(views).sequence).toBeGreaterThan(before.sequence);
  expect(JSON.stringify(views)).not.toMatch(/influenza|absence/i);

  const { changes } = await clinic.get(`${ROSTER}/versions/${heads.held.version}`);
  const colleague = changes.find((change) => change.employee !== employee).employee;
  const readColleague = await viewsOf(clinic, colleague);
  expect((await readColleague()).changes).toEqual([]);
  await clinic.ok('POST', `${ROSTER}/approve`, { version: heads.held.version });
  const theirs = await readColleague();
  expect(theirs.changes).toHaveLength(changes.filter((change) => change.employee === colleague).length);
  expect(JSON.stringify(theirs)).not.toMatch(new RegExp(`influenza|absence|${employee}`, 'i'));
});

test("new times for a shift update the feed's entries in place", async () => {
  const source = smallCase('times');
  const clinic = await system.openClinic(source);
  const { assignments } = await clinic.publish();
  const read = await viewsOf(clinic, assignments.find(({ shift }) => shift === 'M').employee);
  const before = (await read()).entries.find(({ summary }) => summary === 'M 07:00–14:00');
  await clinic.ok('PATCH', '/setup', {
    shifts: source.shifts.with(0, { code: 'M', start: '07:15', end: '14:00' }),
  });
  await clinic.settled();
  const after = (await read()).entries.find(({ uid }) => uid === before.uid);
  expect(after.summary).toBe('M 07:15–14:00');
  expect(after.sequence).toBeGreaterThan(before.sequence);
});
