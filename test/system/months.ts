import { checkRoster, resolveCase } from '@turnario/roster';
import { openClinic, smallClinic } from '../support/system.ts';

const byEmployee = (rows) => Object.fromEntries(rows.map((row) => [row.employee ?? row.id, row]));

/** November, December and January in a row, with what each must take from the one before. */
export async function expectMonthsCarried(system, id: string) {
  const source = smallClinic(id, {}, '2026-11');
  const clinic = await openClinic(system, source);
  const staffIn = async (month) => byEmployee((await clinic.api.get(`/rosters/${month}/case`)).staff);
  const newcomer = { id: 'new', role: 'nurse', ward: 'W1', from: '2026-12-01' };

  const november = await clinic.publish('2026-11');
  await clinic.api.send('PUT', '/staff/new', newcomer);
  const december = await clinic.publish('2026-12');
  const january = await clinic.publish('2027-01');

  // Judged as one period, from the case as it was sent: no border is hidden behind assembled history.
  const asOne = (to, rosters) =>
    checkRoster(
      resolveCase({ ...source, staff: [...source.staff, newcomer], horizon: { from: '2026-11-01', to } }),
      rosters.flatMap(({ assignments }) => assignments),
    );
  const quarter = asOne('2027-01-31', [november, december, january]);
  expect(quarter.violations).toEqual([]);

  const first = byEmployee(checkRoster(resolveCase(source), november.assignments).people);
  const firstTwo = byEmployee(asOne('2026-12-31', [november, december]).people);
  const [inDecember, inJanuary] = [await staffIn('2026-12'), await staffIn('2027-01')];
  for (const { id } of source.staff) {
    expect(inDecember[id]).toMatchObject({
      balanceHours: expect.closeTo(first[id].finalBalanceMinutes / 60),
      nightsToDate: first[id].nights,
      weekendsToDate: first[id].weekends,
    });
    expect(inJanuary[id]).toMatchObject({
      balanceHours: expect.closeTo(firstTwo[id].finalBalanceMinutes / 60),
      nightsToDate: 0,
      weekendsToDate: 0,
    });
  }
  const nights = november.assignments.filter(({ shift }) => shift === 'N');
  expect(inDecember.new.nightsToDate).toBeCloseTo(nights.length / 6, 1);
  const closing = async () =>
    byEmployee((await clinic.api.get('/balances')).balances.filter(({ month }) => month === '2027-01'));
  const before = await closing();
  for (const { employee, finalBalanceMinutes } of quarter.people)
    expect(before[employee].balanceMinutes).toBe(finalBalanceMinutes);

  // A night of November turns out not to have been worked, and its ten hours are still owed.
  const missed = nights.find(({ date }) => date >= '2026-11-10' && date <= '2026-11-20');
  const { employee } = missed;
  await clinic.reportSick(missed, { hoursPerDay: 0 });
  const corrected = await clinic.settled('2026-11');
  expect(corrected.assignments).toEqual(november.assignments.filter((shift) => shift !== missed));
  expect((await staffIn('2026-12'))[employee].nightsToDate).toBe(first[employee].nights - 1);
  expect((await staffIn('2027-01'))[employee].balanceHours).toBeCloseTo(
    inJanuary[employee].balanceHours - 10,
  );
  expect(await closing()).toEqual({
    ...before,
    [employee]: { ...before[employee], balanceMinutes: before[employee].balanceMinutes - 600 },
  });
}
