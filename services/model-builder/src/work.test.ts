import { execFileSync } from 'node:child_process';
import { serialize } from 'node:v8';
import { solveInstance } from '@turnario/engine';
import { checkRoster, parseCase, resolveCase, withPrevious } from '@turnario/roster';
import { needsOf } from './needs.ts';
import {
  absent,
  given,
  holderOf,
  locked,
  nurse,
  records,
  removed,
  repairOf,
  requested,
  rotation,
  SETUP,
  setup,
  stored,
} from './testing/given.ts';
import { workFor } from './work.ts';

const TODAY = '2027-03-10';
const [MORNING, AFTERNOON] = [holderOf(TODAY, 'M'), holderOf(TODAY, 'P')];
const before = (date, roster) => roster.filter((each) => each.date < date);
const on = (roster, date, shift) =>
  roster.filter((each) => each.date === date && each.shift === shift).map(({ employee }) => employee);

/** The roster that the ledger would be sent. */
async function repaired(story, status = 'feasible') {
  const { input, outcome } = repairOf(given(story));
  if (outcome) return outcome.assignments;
  const source = parseCase(JSON.parse(input.pinnedJson ?? input.monthCase.json));
  const instance = withPrevious(resolveCase(source), input.previous, input.from);
  const roster = await solveInstance(instance, { repair: true, relax: input.relax, threads: 1 });
  expect(roster.status).toBe(status);
  return roster.assignments;
}

describe('the clock', () => {
  test('at 10:00 the afternoon is refilled, and the morning and the days before are not', async () => {
    const roster = await repaired({ facts: [absent(MORNING, TODAY), absent(AFTERNOON, TODAY)] });
    expect(on(roster, TODAY, 'M')).toEqual([]);
    expect(on(roster, TODAY, 'P')).toEqual([expect.not.stringMatching(AFTERNOON)]);
    expect(new Set(before(TODAY, roster))).toEqual(new Set(before(TODAY, rotation('2027-03'))));
  });

  test('a shift under way stays with its holder, whatever lock comes later', async () => {
    const facts = [absent(AFTERNOON, TODAY), locked(MORNING, TODAY, { shift: 'P' })];
    expect(on(await repaired({ facts }), TODAY, 'M')).toEqual([MORNING]);
  });

  test('at 05:00 last night stays as it is, and the morning is refilled', async () => {
    const night = holderOf('2027-03-09', 'N');
    const facts = [absent(night, TODAY), absent(MORNING, TODAY)];
    const roster = await repaired({ at: `${TODAY}T05:00+01:00`, facts });
    expect(on(roster, '2027-03-09', 'N')).toEqual([night]);
    expect(on(roster, TODAY, 'M')).toEqual([expect.not.stringMatching(MORNING)]);
  });

  test.each(['Pacific/Kiritimati', 'America/Los_Angeles'])('a server in %s makes the same job', (TZ) => {
    const situation = given({ at: `${TODAY}T07:30+01:00`, facts: [absent(AFTERNOON, TODAY)] });
    const need = { month: '2027-03', kind: 'REPAIR' };
    const parts = [situation, need, records({ published: stored('2027-03') }), { repairSeconds: 5 }];
    const script = `import(${JSON.stringify(new URL('../dist/work.js', import.meta.url))}).then(({ workFor }) =>
      process.stdout.write(JSON.stringify(workFor(...v8.deserialize(fs.readFileSync(0))))))`;
    const output = execFileSync(process.execPath, ['-e', script], { input: serialize(parts), env: { TZ } });
    expect(output.toString()).toBe(JSON.stringify(workFor(...parts)));
  });

  test.each([
    ['Europe/Rome', '2027-03-27T05:59Z', false],
    ['Europe/Rome', '2027-03-27T06:00Z', true],
    ['Europe/Rome', '2027-03-28T04:59Z', false],
    ['Europe/Rome', '2027-03-28T05:00Z', true],
    ['America/New_York', '2027-03-28T10:59Z', false],
    ['America/New_York', '2027-03-28T11:00Z', true],
  ])('in %s at %s the morning has started: %s', (timezone, at, hasStarted) => {
    const date = at.slice(0, 10);
    const facts = [setup({ timezone }), absent(holderOf(date, 'M'), date)];
    expect(repairOf(given({ at, facts })).outcome?.status).toBe(hasStarted ? 'STANDS' : undefined);
  });

  test('a shift under way that has become illegal stays, and later days are still repaired', async () => {
    const at = `${TODAY}T22:00+01:00`;
    const night = holderOf(TODAY, 'N');
    const roster = await repaired({ at, facts: [nurse(night, { rules: { canWorkNights: false } })] });
    const nights = roster.filter(({ employee, shift }) => employee === night && shift === 'N');
    expect(nights.map(({ date }) => date).sort()).toEqual(['2027-03-04', TODAY]);
  });

  test('a trainee whose mentor is not on a shift under way finishes it, and today is still repaired', async () => {
    const pairs = [{ employee: MORNING, colleague: AFTERNOON, kind: 'together', from: TODAY, to: TODAY }];
    const roster = await repaired({ facts: [setup({ pairs }), absent(AFTERNOON, TODAY)] });
    expect(on(roster, TODAY, 'M')).toEqual([MORNING]);
    expect(on(roster, TODAY, 'P')).toEqual([expect.not.stringMatching(AFTERNOON)]);
  });

  test.each([
    ['priced', { demand: SETUP.demand.with(0, { ...SETUP.demand[0], underWeight: 50, overWeight: 5 }) }],
    ['not judged', { rules: { ...SETUP.rules, switchedOff: ['coverage', 'overstaffing'] } }],
  ])('today stays open to a repair when the shift under way is %s', (_, fields) => {
    const { input } = repairOf(
      given({ facts: [setup(fields), locked(AFTERNOON, TODAY, { kind: 'forbid' })] }),
    );
    expect(input.from).toBe(TODAY);
  });

  test('a pair goes with the person who is removed', () => {
    const pairs = ['b', 'c'].map((colleague) => ({ employee: 'a', colleague, kind: 'apart' }));
    const { input } = repairOf(given({ facts: [setup({ pairs }), removed('b')] }));
    expect(JSON.parse(input.monthCase.json).pairs).toEqual([pairs[1]]);
  });

  test('someone removed at 10:00 finishes the morning and has no later shift', async () => {
    const roster = await repaired({ facts: [removed(MORNING)] });
    const dates = roster.filter(({ employee }) => employee === MORNING).map(({ date }) => date);
    expect(dates.sort().at(-1)).toBe(TODAY);
  });
});

test('hours that someone can no longer reach do not stop their shifts from being covered', async () => {
  const away = absent(AFTERNOON, TODAY, '2027-03-31', { hoursPerDay: 0 });
  const facts = [nurse(AFTERNOON, { rules: { minTotalHours: 100 } }), away];
  expect(on(await repaired({ facts }, 'relaxed'), TODAY, 'P')).toEqual([
    expect.not.stringMatching(AFTERNOON),
  ]);
  const { input } = repairOf(given({ facts: [...facts, setup({ relax: ['coverage'] })] }));
  expect(JSON.parse(input.pinnedJson).relax).toEqual(['coverage']);
});

describe('with nothing to search for', () => {
  const less = (date, shift) =>
    rotation('2027-03').filter((each) => each.date !== date || each.shift !== shift);

  test('an absence for a past day moves nobody', () => {
    const { outcome } = repairOf(given({ facts: [absent(holderOf('2027-03-05', 'P'), '2027-03-05')] }));
    expect(outcome).toEqual({ status: 'STANDS', assignments: less('2027-03-05', 'P') });
  });

  test.each([
    ['over', { at: '2027-04-10' }],
    ['closed', { months: { '2027-03': { closed: true } } }],
  ])('a month that is %s only loses the shift', (_, story) => {
    const facts = [absent(holderOf('2027-03-20', 'M'), '2027-03-20')];
    expect(repairOf(given({ ...story, facts })).outcome).toEqual({
      status: 'STANDS',
      assignments: less('2027-03-20', 'M'),
    });
  });

  test("a case that is not valid fails, and says why in the clinic's language", () => {
    const { outcome } = repairOf(given({ facts: [nurse('a', { ward: 'nowhere' })] }));
    expect(outcome.status).toBe('FAILED');
    expect(outcome.explanation.text).toMatch(/non sono validi:\nstaff\[0\]\.ward: .*"nowhere"/);
  });
});

test('the same work has the same id, until an event comes or a shift starts', () => {
  const idAt = (time, ...facts) => repairOf(given({ at: `${TODAY}T${time}+01:00`, facts })).job.id;
  expect(idAt('10:00')).toBe(idAt('13:59'));
  expect(new Set([idAt('10:00'), idAt('14:00'), idAt('10:00', nurse('g'))]).size).toBe(3);
});

test('a draft over a published month takes what has been worked from the published one', () => {
  const draft = { ...stored('2027-03'), assignments: before('2027-03-03', rotation('2027-03')) };
  const held = records({ published: stored('2027-03'), draft });
  const { input } = workFor(given(), { month: '2027-03', kind: 'REPAIR_DRAFT' }, held, { repairSeconds: 5 });
  expect(input.previous).toEqual(rotation('2027-03').slice(0, 9 * 3 + 1));
});

describe('a plan', () => {
  const planOf = ({ held = {}, dropped = undefined, facts = [], months = {} } = {}) => {
    const situation = given({ facts: [requested('p', '2027-03', { seconds: 20 }), ...facts], months });
    return workFor(situation, needsOf(situation)[0], records(held), { repairSeconds: 5, dropped });
  };

  test('is for the whole month while nothing is published, and from today once something is', () => {
    expect(planOf().input).toMatchObject({ previous: [], seconds: 20 });
    expect([planOf().input.from, planOf().input.pinnedJson]).toEqual([undefined, undefined]);
    const { input } = planOf({ held: { published: stored('2027-03') } });
    expect(input).toMatchObject({ from: TODAY, previous: rotation('2027-03'), seconds: 20 });
    expect(JSON.parse(input.pinnedJson).locks).toContainEqual(
      expect.objectContaining({ employee: MORNING, kind: 'must' }),
    );
  });

  test('fails for a closed month', () => {
    expect(planOf({ months: { '2027-03': { closed: true } } }).outcome.status).toBe('FAILED');
  });

  test('is rebuilt from its dropped roster in less time, or in full if it had none', () => {
    const roster = rotation('2027-03');
    expect(planOf({ dropped: { count: 1, roster } }).input).toMatchObject({ hint: roster, seconds: 4 });
    expect(planOf({ dropped: { count: 1, roster: [] } }).input).toMatchObject({ hint: [], seconds: 20 });
  });

  test('dropped twice, is handed in at once if it is still legal', () => {
    const dropped = { count: 2, roster: rotation('2027-03') };
    const { input, outcome } = planOf({ dropped });
    expect(outcome.status).toBe('FEASIBLE');
    const instance = resolveCase(JSON.parse(input.monthCase.json));
    expect(checkRoster(instance, outcome.assignments).violations).toEqual([]);
    const facts = [absent('a', '2027-03-20', '2027-03-26')];
    expect(planOf({ dropped, facts })).toMatchObject({ outcome: undefined, input: { seconds: 1 } });
  });
});
