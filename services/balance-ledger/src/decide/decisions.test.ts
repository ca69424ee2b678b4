import { nurse } from '../testing/cases.ts';
import { refusalOf, Story } from '../testing/story.ts';

const ROWS = { anna: 'M . P', bruno: '. N' };
const fresh = () =>
  new Story({
    needs: [
      ['2027-03-01', 'M'],
      ['2027-03-03', 'P'],
    ],
  });
const drafted = (rows = ROWS) => {
  const story = fresh();
  story.result('PLAN', rows);
  return story;
};
const held = () => {
  const story = fresh().published(ROWS);
  story.settings = { approveRepairs: true };
  story.change({ absences: [{ employee: 'anna', from: '2027-03-03' }] });
  story.result('REPAIR', { anna: 'M', bruno: '. N', carla: '. . P' });
  return story;
};
const day = (employee, number, shift) => ({ employee, date: `2027-03-0${number}`, shift });

describe('publishing', () => {
  test('makes a version that lists no changes, even in a month that has begun', () => {
    const story = drafted().at('2027-03-02T10:00');
    expect(story.decide('PUBLISH', 'draft').versions).toMatchObject([
      { number: 2, state: 'PUBLISHED', cause: 'PUBLICATION', comparedWith: 0, changes: [] },
    ]);
    expect(story.heads().draft).toBeUndefined();
  });

  test('accepts the gaps that the draft flagged, and new ones only when told to', () => {
    const story = drafted({ anna: 'M' });
    story.change({ needs: [...story.fields.needs, ['2027-03-04', 'M']] });
    expect(refusalOf(() => story.decide('PUBLISH', 'draft'))).toMatchObject({
      code: 'violations',
      findings: [{ rule: 'coverage', date: '2027-03-04' }],
    });
    expect(story.decide('PUBLISH', 'draft', { acceptGaps: true }).versions[0].violations).toHaveLength(2);
  });

  test('never waives another rule', () => {
    const story = drafted().change({ absences: [{ employee: 'anna', from: '2027-03-03' }] });
    expect(refusalOf(() => story.decide('PUBLISH', 'draft', { acceptGaps: true }))).toMatchObject({
      code: 'violations',
      findings: [{ rule: 'absence', employee: 'anna' }],
    });
  });

  test('is refused for a stale case, or a version that is not the draft', () => {
    const story = drafted();
    const monthCase = story.assemble();
    story.result('PLAN', { ...ROWS, carla: 'P' });
    const codes = [{ monthCase }, { isFresh: false }, { version: 1 }, { version: 9 }].map(
      (fields) => refusalOf(() => story.decide('PUBLISH', 'draft', fields)).code,
    );
    expect(codes).toEqual(['stale', 'stale', 'conflict', 'not-found']);
  });

  test('compares a re-optimisation with what is published by then, unless that is too late', () => {
    const story = fresh().published(ROWS);
    story.result('PLAN', { anna: 'M', bruno: '. N', carla: '. . P' });
    story.decide('EDIT', 'published', { edits: [day('dario', 9, 'M')] });
    expect(refusalOf(() => story.at('2027-03-03T14:00').decide('PUBLISH', 'draft'))).toMatchObject({
      code: 'conflict',
      findings: [{ employee: 'anna' }, { employee: 'carla' }],
    });
    const [version] = story.at('2027-03-03T13:00').decide('PUBLISH', 'draft').versions;
    expect(version.comparedWith).toBe(4);
    expect(version.changes.map(({ employee }) => employee)).toEqual(['anna', 'carla', 'dario']);
  });
});

describe('a held repair', () => {
  test('is published on approval', () => {
    const story = held();
    expect(story.decide('APPROVE', 'held')).toMatchObject({
      versions: [{ state: 'PUBLISHED', cause: 'APPROVAL', violations: [], changes: [{ employee: 'carla' }] }],
      entries: [{ employee: 'carla', workedMinutes: 420 }],
    });
    expect(story.heads().held).toBeUndefined();
  });

  test('cannot be approved once its shift has started', () => {
    expect(refusalOf(() => held().at('2027-03-03T14:00').decide('APPROVE', 'held')).code).toBe('conflict');
  });

  test('cannot be approved after an edit, which asks for a new repair', () => {
    const story = held();
    story.decide('EDIT', 'published', { edits: [day('dario', 9, 'M')] });
    expect(refusalOf(() => story.decide('APPROVE', 'held', { version: 4 })).code).toBe('conflict');
    expect(story.heads().published.judgedOn.eventPosition).toBe(0);
  });

  test('once discarded is not asked for again', () => {
    const story = held();
    story.decide('DISCARD', 'held');
    expect(story.heads().held).toBeUndefined();
    expect(story.heads().published.judgedOn.eventPosition).toBe(story.eventPosition);
  });
});

describe('an edit', () => {
  const swap = [day('anna', 1), day('carla', 1, 'M')];

  test.each(['2027-02-25T10:00', '2027-03-01T10:00', '2027-04-10T10:00'])(
    'of 1 March can be made at %s',
    (now) => {
      expect(fresh().published(ROWS).at(now).decide('EDIT', 'published', { edits: swap })).toMatchObject({
        versions: [{ state: 'PUBLISHED', cause: 'EDIT', violations: [] }],
        entries: [{ workedMinutes: -420 }, { workedMinutes: 420 }],
      });
    },
  );

  test.each(['2027-02-25T10:00', '2027-03-20T10:00'])('that breaks a rest is refused at %s', (now) => {
    const story = fresh().published(ROWS).at(now);
    const refusal = refusalOf(() =>
      story.decide('EDIT', 'published', { edits: [day('bruno', 3, 'M')], acceptGaps: true }),
    );
    expect(refusal.code).toBe('violations');
    expect(refusal.findings).toContainEqual(
      expect.objectContaining({ rule: 'nightThenMorning', employee: 'bruno' }),
    );
  });

  test('that opens a gap must accept it', () => {
    const story = drafted();
    const edits = [day('anna', 1)];
    expect(refusalOf(() => story.decide('EDIT', 'draft', { edits })).code).toBe('violations');
    expect(story.decide('EDIT', 'draft', { edits, acceptGaps: true }).versions).toMatchObject([
      { state: 'DRAFT' },
    ]);
  });

  test('that leaves someone under their fewest hours must accept it', () => {
    const story = new Story({ staff: [nurse('anna', { rules: { minTotalHours: 7 } })] }).published({
      anna: 'M',
    });
    const edits = [day('anna', 1)];
    expect(refusalOf(() => story.decide('EDIT', 'published', { edits })).message).toContain('Accept them');
    expect(story.decide('EDIT', 'published', { edits, acceptGaps: true }).versions).toMatchObject([
      { violations: [{ rule: 'minTotalHours' }] },
    ]);
  });

  test('does not stand in for the repair that an event still needs', () => {
    const story = fresh().published(ROWS);
    story.change({ absences: [{ employee: 'bruno', from: '2027-03-02' }] });
    story.decide('EDIT', 'published', { edits: swap });
    expect(story.heads().published.judgedOn.eventPosition).toBeLessThan(story.eventPosition);
  });

  test.each([
    [[]],
    [[day('nobody', 1, 'M')]],
    [[day('anna', 1, 'X')]],
    [[{ employee: 'anna', date: '2027-02-30' }]],
    [[{ ...day('anna', 1), ward: 'A' }]],
  ])('is invalid: %j', (edits) => {
    expect(refusalOf(() => fresh().published(ROWS).decide('EDIT', 'published', { edits })).code).toBe(
      'invalid',
    );
  });
});
