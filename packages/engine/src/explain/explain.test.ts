import { buildModel, HARD, LANGUAGES, parseCase, partsOf, resolveCase, withPrevious } from '@turnario/roster';
import fc from 'fast-check';
import { Session } from '../session.ts';
import { instanceOf, scenarios, seeded } from '../testing/index.ts';
import { wardCase } from '../testing/ward.ts';
import { Workshop } from '../workshop.ts';
import { afterSteps } from './doses.ts';
import { obstacleOf } from './facts.ts';
import { diagnose, explain } from './index.ts';
import { conflictByCounting } from './proof/index.ts';
import { remediesFor } from './remedies.ts';
import { Voice } from './voice.ts';

const workshop = new Workshop();
afterAll(() => workshop.close());

const march = (day) => `2027-03-${String(day).padStart(2, '0')}`;
const lock = (employee, day, kind, shift) => ({ employee, date: march(day), kind, shift });
const verdicts = ({ fixes }) => fixes.map(({ certain, message }) => [certain, message]);

/** With a share of 0 the allowance is spent, and nothing is solved. */
function explained(source, { language = 'en', share = 0, instance = resolveCase(source) } = {}) {
  const session = new Session(workshop, { language, threads: 1, steps: 5_000_000 });
  const found = partsOf(instance).flatMap((part) => {
    const model = buildModel(instance, part);
    const conflict = conflictByCounting(model);
    return conflict ? [{ model, conflict }] : [];
  });
  return explain(session, instance, found, session.allot(share));
}

function uncoveredNight() {
  const source = wardCase(1, {
    roles: [{ id: 'nurse' }],
    absences: [
      { employee: 'W1a', from: march(9), kind: 'chemotherapy' },
      { employee: 'W1b', from: march(8), kind: 'chemotherapy' },
    ],
    locks: ['W1d', 'W1e', 'W1f'].map((id) => lock(id, 8, 'forbid', 'N')),
  });
  source.staff[2] = { ...source.staff[2], name: 'Carla', rules: { canWorkNights: false } };
  return source;
}

describe('a night that cannot be covered', () => {
  test.each([
    [
      'en',
      'Night shift N in ward W1 needs 1 person as nurse on 8 March, but nobody can take it. ' +
        'W1a is absent on 9 March, so cannot work the night before; W1b is absent on 8 March; ' +
        'Carla does not work nights; W1d, W1e and W1f are locked off shift N on 8 March.',
    ],
    [
      'it',
      "Il turno di notte N del reparto W1 richiede 1 persona con ruolo nurse l'8 marzo, ma nessuno può coprirlo. " +
        "W1a è assente il 9 marzo, quindi non può fare la notte precedente; W1b è assente l'8 marzo; " +
        "Carla non lavora di notte; W1d, W1e e W1f hanno un blocco che esclude il turno N l'8 marzo.",
    ],
  ])('names the day, ward, shift and role, and why each colleague is out (%s)', async (language, text) => {
    const result = await explained(uncoveredNight(), { language });
    expect(result.explanation).toBe(text);
    expect(JSON.stringify(result)).not.toContain('chemotherapy');
  });

  test('has a requirement for each clause, and no certain fix unless one was solved', async () => {
    const { conflicts, fixes } = await explained(uncoveredNight());
    const date = march(8);
    expect(conflicts).toMatchObject([
      { rule: 'coverage', date, ward: 'W1', shift: 'N' },
      { rule: 'nightBeforeAbsence', date, employee: 'W1a' },
      { rule: 'absence', date, employee: 'W1b', message: 'W1b is absent on 8 March.' },
      { rule: 'eligibility', date, employee: 'W1c', ward: 'W1', shift: 'N' },
      ...['W1d', 'W1e', 'W1f'].map((employee) => ({ rule: 'lock', date, employee, shift: 'N' })),
    ]);
    expect(fixes.map(({ certain }) => certain)).toEqual([false, false, false]);
  });

  test('has fixes that were solved, and leaves the case as it was', async () => {
    const source = uncoveredNight();
    expect(verdicts(await explained(source, { share: 1 }))).toEqual([
      [true, 'Remove the lock that keeps W1d off shift N on 8 March.'],
      [true, 'Let Carla work nights.'],
      [true, 'Ask for 1 person fewer as nurse on shift N (W1) on 8 March.'],
    ]);
    expect(source).toEqual(uncoveredNight());
  });
});

test('too few nights: the count leads, and the limit rises no more than it must', async () => {
  const source = wardCase(1, { rules: { maxNightsPerMonth: 2 } });
  const result = await explained(source, { share: 1 });
  expect(result.explanation).toBe(
    '14 nights need someone as nurse, but 6 people may work 2 each: 12 in all. ' +
      'Night shift N in ward W1 needs 1 person as nurse every day from 1 to 14 March. ' +
      'W1a, W1b, W1c, W1d, W1e and W1f may work at most 2 nights in March 2027.',
  );
  expect(result.fixes[0]).toEqual({
    rule: 'maxNightsPerMonth',
    certain: true,
    message: 'Change “Maximum nights a month” from 2 to 3 for W1a, W1b, W1c, W1d, W1e and W1f.',
  });
  const italian = await explained(source, { language: 'it' });
  expect(italian.explanation).toMatch(
    /^Bisogna coprire 14 notti con ruolo nurse, ma 6 persone possono farne 2 a testa: 12 in tutto\./,
  );
  expect(italian.fixes[0].message).toBe(
    'Porta «Massimo di notti al mese» da 2 a 3 per W1a, W1b, W1c, W1d, W1e e W1f.',
  );
});

test.each([
  ['en', /^There are far more staff than the demand needs: together they must work at least 1080 h, but/],
  ['it', /^C'è molto più personale di quanto ne serva: in tutto deve lavorare almeno 1080 h, ma/],
])('far more staff than the demand needs: it says so, briefly (%s)', async (language, opening) => {
  const staff = Array.from({ length: 30 }, (_, nth) => ({ id: `N${nth}`, role: 'nurse', ward: 'W1' }));
  const { explanation, conflicts, fixes } = await explained(wardCase(1, { staff }), { language });
  expect(explanation).toMatch(opening);
  expect(conflicts.length).toBeGreaterThan(70);
  expect(explanation.length).toBeLessThan(700);
  expect(fixes[0].rule).toBe('overstaffing');
});

test('earlier days are named when they are part of the reason', async () => {
  const source = wardCase(1, {
    history: [{ employee: 'W1a', date: '2027-02-28', state: 'N' }],
    locks: [lock('W1a', 1, 'must', 'M')],
  });
  expect((await explained(source)).explanation).toBe(
    'These requirements cannot all hold: W1a is locked on shift M on 1 March and may not work a morning after a night. ' +
      'Days worked before this roster are part of the reason: W1a already has shift N on 28 February.',
  );
});

test('frozen days are named, and stay frozen when a fix is tried', async () => {
  const source = wardCase(1, {
    rules: { maxBalanceChangeHours: 100 },
    locks: [lock('W1a', 4, 'must', 'M')],
  });
  const previous = [{ employee: 'W1a', date: march(3), shift: 'N', ward: 'W1' }];
  const instance = withPrevious(resolveCase(source), previous, march(4));
  const result = await explained(source, { instance, language: 'it', share: 1 });
  expect(result.explanation).toContain('Contano anche i giorni congelati: W1a ha già il turno N il 3 marzo.');
  expect(verdicts(result)).toEqual([[true, 'Togli il blocco che per W1a impone il turno M il 4 marzo.']]);
  const changed = afterSteps(instance, []);
  expect([changed.firstFree, changed.employee('W1a').previous.size]).toEqual([instance.firstFree, 1]);
});

test.each([
  ['two wards', 'W2a', 2],
  ['one ward', 'W1b', 1],
])('two clashes in %s are fixed together, as neither change is enough', async (_, other, paragraphs) => {
  const locks = ['W1a', other].flatMap((id) => [lock(id, 3, 'must', 'N'), lock(id, 4, 'must', 'M')]);
  const result = await explained(wardCase(2, { locks }), { share: 1 });
  expect(result.explanation.split('\n')).toHaveLength(paragraphs);
  expect(verdicts(result)).toEqual([
    [
      true,
      'Make these changes together: remove the lock that keeps W1a on shift N on 3 March; ' +
        `remove the lock that keeps ${other} on shift N on 3 March.`,
    ],
  ]);
});

test('a ward that is short every day is told how many people it lacks', async () => {
  const source = wardCase();
  const { fixes } = await explained({ ...source, staff: source.staff.slice(0, 2) }, { share: 1 });
  expect(fixes[0]).toMatchObject({ certain: true, message: 'Add 2 full-time people as nurse to ward W1.' });
});

test('any hard statement of any model can be worded, and every remedy leaves a valid case', async () => {
  await fc.assert(
    fc.asyncProperty(scenarios, fc.constantFrom(...LANGUAGES), async (scenario, language) => {
      const instance = instanceOf(scenario);
      const model = buildModel(instance);
      const hard = (statements) => statements.filter(({ price }) => price === HARD);
      const clauses = [
        ...model.covers.flatMap(({ bounds }, cover) =>
          hard(bounds).map(({ rule, day, side }) => ({ rule, day, side, cover })),
        ),
        ...model.rows.flatMap(({ cells, patterns, tallies }, row) => [
          ...hard([...cells, ...patterns]).map(({ rule, from }) => ({ rule, day: from, row })),
          ...hard(tallies.flatMap(({ bounds }) => bounds)).map(({ rule, day, side }) => ({
            rule,
            day,
            side,
            row,
          })),
        ]),
      ];
      const session = new Session(workshop, { language, steps: 1 });
      const result = await explain(session, instance, [{ model, conflict: { clauses } }], session.allot(0));
      expect(JSON.stringify(result)).not.toMatch(/undefined|NaN|Infinity|∞| {2}| \./);
      expect(new Set(result.conflicts.map(({ rule }) => rule))).toEqual(
        new Set(clauses.map(({ rule }) => rule)),
      );
      expect(result.explanation.length).toBeLessThan(2500);
      for (const remedy of remediesFor(
        obstacleOf(instance, model, { clauses }),
        new Voice(instance, language),
      ).slice(0, 12))
        parseCase(afterSteps(instance, [{ remedy, dose: remedy.doses.least }]).source);
    }),
    seeded(12),
  );
});

test('with nothing proven, it names the rules that the nearest roster breaks and what to loosen', async () => {
  const source = wardCase(1, {
    horizon: { from: march(1), to: march(3) },
    rules: { maxConsecutiveNights: 2 },
  });
  const nearest = [1, 2, 3].flatMap((day) =>
    [...'NMP'].map((shift, nth) => ({ employee: source.staff[nth].id, date: march(day), shift, ward: 'W1' })),
  );
  const session = new Session(workshop, { threads: 1 });
  expect(await diagnose(session, resolveCase(source), nearest, session.allot())).toEqual({
    explanation:
      'No legal roster was found, but nothing proves that there is none: more time may find one. ' +
      'The nearest roster breaks “Maximum nights in a row” once.',
    blockers: [
      {
        rule: 'maxConsecutiveNights',
        count: 1,
        message: 'Maximum nights in a row: W1a works 3 nights in a row from 1 to 3 March; the limit is 2.',
      },
    ],
    fixes: [
      {
        rule: 'maxConsecutiveNights',
        employee: 'W1a',
        certain: true,
        message: 'Change “Maximum nights in a row” from 2 to 3 for W1a.',
      },
    ],
  });
});
