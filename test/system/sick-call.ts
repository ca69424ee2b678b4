import { sumOf } from '@turnario/roster';
import { loneNight, MONTH, openClinic, peopleChanged, smallClinic, works } from '../support/system.ts';

/** The whole flow, from a plan to the notices of its repair, with what must hold at each step. */
export async function expectSickCallHandled(system, id: string) {
  const source = smallClinic(id);
  const clinic = await openClinic(system, source);
  const before = await clinic.publish();
  expect((await clinic.check(before)).violations).toEqual([]);
  await clinic.told(6);
  expect(
    clinic
      .emails()
      .map(({ who }) => who)
      .sort(),
  ).toEqual(source.staff.map((entry) => entry.id));

  const night = loneNight(before, '2026-12-14');
  await clinic.reportSick(night);
  const after = await clinic.settled();
  expect(after).toMatchObject({ state: 'published', cause: 'repair', version: before.version + 1 });
  expect(works(after, night)).toBe(false);
  const past = ({ assignments }) => ({ assignments: assignments.filter(({ date }) => date < '2026-12-10') });
  expect(peopleChanged(past(before), past(after))).toEqual([]);
  const report = await clinic.check(after);
  expect(report.violations).toEqual([]);

  const { entries } = await clinic.api.get('/entries');
  const { balances } = await clinic.api.get('/balances');
  for (const person of report.people) {
    const { employee } = person;
    const figures = {
      dueMinutes: person.dueMinutes,
      workedMinutes: person.paidMinutes,
      creditedMinutes: person.creditMinutes,
      balanceMinutes:
        source.staff.find((entry) => entry.id === employee).balanceHours * 60 + person.changeMinutes,
      nights: person.nights,
      weekends: person.weekends,
    };
    const own = entries.filter((entry) => entry.employee === employee);
    const sums = Object.keys(figures).map((name) => [name, sumOf(own, (entry) => entry[name])]);
    expect(Object.fromEntries(sums)).toEqual(figures);
    expect(balances.filter((row) => row.employee === employee)).toMatchObject([{ month: MONTH, ...figures }]);
  }

  const changed = peopleChanged(before, after);
  expect(changed.length).toBeGreaterThan(1);
  await clinic.told(6 + changed.length);
  const notices = clinic.emails().slice(6);
  expect(notices.map(({ who }) => who).sort()).toEqual(changed);
  expect(notices.find(({ who }) => who === night.employee).text).toContain('21:00');
  const { deliveries } = await clinic.api.get(`/deliveries?month=${MONTH}&version=${after.version}`);
  expect(deliveries.map(({ employee }) => employee).sort()).toEqual(changed);
}
