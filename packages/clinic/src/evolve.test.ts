import { addMonths, caseOf, evolve, exists, newClinic, touchedAt } from './index.ts';

const MARCH = Date.parse('2027-03-15T12:00Z');
const setup = (fields) => ({ setupChanged: { json: JSON.stringify(fields) } });
const joined = (id, occurredAt = 0) => ({ staffChanged: { json: JSON.stringify({ id }), occurredAt } });
const absent = (from, to, occurredAt = 0) => ({
  absenceReported: { id: 'x', employee: 'a', from, to, occurredAt },
});
const after = (clinic, facts, at = MARCH) => evolve(clinic, { clinic: 'c', at, facts }, clinic.position + 1);
const given = (...facts) => facts.reduce((clinic, fact) => after(clinic, [fact]), newClinic('c'));
const touches = (clinic) => ['02', '03', '04', '05'].map((month) => touchedAt(clinic, `2027-${month}`));

test('a clinic exists from its first setup, whose fields are replaced or removed one by one', () => {
  const clinic = given(setup({ overstaffCap: 2, fairness: 'fte' }), setup({ overstaffCap: null }));
  expect([exists(newClinic('c')), exists(clinic)]).toEqual([false, true]);
  expect(clinic.setup).toEqual({ ...newClinic('c').setup, fairness: 'fte' });
});

test('the clinic before an event is left as it was', () => {
  const before = given(joined('a'));
  after(before, [joined('b'), absent('2027-03-10', '2027-03-10'), setup({ overstaffCap: 2 })]);
  expect(before).toEqual(given(joined('a')));
});

test('a change of setup touches this month and later ones, not those that have ended', () => {
  expect(touches(given(setup({})))).toEqual([0, 1, 1, 1]);
});

test('an absence touches the next month only within a week of the border, and a moved one touches where it was', () => {
  expect(touches(given(absent('2027-03-10', '2027-03-25')))).toEqual([0, 1, 0, 0]);
  expect(touches(given(absent('2027-03-10', '2027-03-26')))).toEqual([0, 1, 1, 0]);
  expect(touches(given(absent('2027-03-10', '2027-03-10'), absent('2027-05-10', '2027-05-10')))).toEqual([
    0, 2, 0, 2,
  ]);
});

test('an earlier report neither overrides a later one nor touches a month', () => {
  const clinic = given(
    { absenceWithdrawn: { id: 'x', occurredAt: MARCH } },
    { staffRemoved: { employee: 'a', occurredAt: MARCH } },
    absent('2027-02-10', '2027-02-10', MARCH - 1),
    joined('a', MARCH - 1),
  );
  expect([clinic.absences.size, clinic.staff.size, touches(clinic)]).toEqual([0, 0, [0, 2, 2, 2]]);
});

test('a cancellation finds its plan, and not one that has replaced it', () => {
  const plan = (id) => ({ planRequested: { id, month: '2027-04' } });
  const cancelled = (id) =>
    given(plan('p'), plan('q'), { planCancelled: { id, keepBest: true } }).plans.get('2027-04');
  expect([cancelled('p').cancelled, cancelled('q').cancelled]).toEqual([undefined, { keepBest: true }]);
});

test('the directory holds until an event names another', () => {
  const named = evolve(newClinic('c'), { clinic: 'c', at: MARCH, facts: [], directory: 'd' }, 1);
  expect(after(named, []).directory).toBe('d');
});

test('an absence is kept while its month is open, and let go after', () => {
  const clinic = given(absent('2027-03-10', '2027-03-10'));
  const keptIn = (month) => after(clinic, [], Date.parse(`${month}-15`)).absences.size;
  expect([keptIn('2029-03'), keptIn('2029-05')]).toEqual([1, 0]);
});

test("a month's case leaves out the absences of those who have gone", () => {
  const clinic = given(joined('a'), absent('2027-03-10', '2027-03-11'));
  expect(caseOf(clinic, '2027-03').absences).toEqual([
    { employee: 'a', from: '2027-03-10', to: '2027-03-11' },
  ]);
  expect(
    caseOf(after(clinic, [{ staffRemoved: { employee: 'a', occurredAt: 1 } }]), '2027-03').absences,
  ).toEqual([]);
});

test('a clinic is no larger after ten years of the same use than after three, and old months keep their touch', () => {
  let clinic = newClinic('c');
  const sizes = [];
  for (let nth = 0; nth < 120; nth++) {
    const month = addMonths('2027-01', nth);
    const [id, date] = [month, `${month}-15`];
    const at = Date.parse(date);
    const facts = [
      joined('a', at),
      { absenceReported: { id, employee: 'a', from: date, to: date, occurredAt: at } },
      { absenceWithdrawn: { id: `never ${id}`, occurredAt: at } },
      { lockSet: { id, employee: 'a', date } },
      { preferenceSet: { id, employee: 'a', date } },
      { planRequested: { id, month } },
    ];
    const [before, copy] = [clinic, new Map(clinic.touches)];
    clinic = after(clinic, facts, at);
    expect(before.touches).toEqual(copy);
    sizes.push(Object.values(clinic).map((part) => part?.size));
  }
  expect(sizes[119]).toEqual(sizes[35]);
  const idle = after(clinic, [], Date.parse('2050-01-15'));
  expect([idle.touches.size, touchedAt(idle, '2050-01')]).toEqual([1, 120]);
});
