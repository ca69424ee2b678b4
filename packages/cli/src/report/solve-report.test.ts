import { resolveCase, withPrevious } from '@turnario/roster';
import picocolors from 'picocolors';
import { march, nurse, rosterOf, tinyCase } from '../../../roster/src/testing/tiny-case.ts';
import { widthOf } from '../terminal/text.ts';
import { solveReport } from './solve-report.ts';
import { viewOf } from './view.ts';

const view = (instance, { language = 'en', width = Infinity } = {}) =>
  viewOf(instance, { language, out: { width, colours: picocolors.createColors(false) } });

describe('a recalculation', () => {
  const fields = {
    days: 4,
    wards: ['A', 'B', 'C'].map((id) => ({ id })),
    staff: [nurse('anna'), nurse('bruno', { ward: 'B' }), nurse('carla', { ward: 'C' })],
    demand: [{ ward: 'A', shift: 'M', roles: ['nurse'], min: 1 }],
  };
  const sick = { absences: [{ employee: 'anna', from: march(3), kind: 'oncology' }] };
  const shown = (more, before, after, { status = 'feasible', ...options } = {}) => {
    const source = tinyCase({ ...fields, ...more });
    const instance = withPrevious(resolveCase(source), rosterOf(source, before), march(3));
    return solveReport({ status, assignments: rosterOf(source, after) }, view(instance, options));
  };
  const titles = (lines) => lines.filter((line) => line.endsWith('March 2027')).map((line) => line[0]);

  test('marks the border and the changes, lists them by person, and leaves out the other wards', () => {
    const lines = shown(sick, { anna: 'M M M M' }, { anna: 'M M . M', bruno: '. . M@A .' });
    expect(titles(lines)).toEqual(['A', 'B']);
    expect(lines).toContainEqual(expect.stringContaining(' anna   M  M | F~ M '));
    expect(lines).toContainEqual(expect.stringContaining(' bruno  R  R | M# R '));
    expect(lines.slice(-6)).toEqual([
      'Changes, person by person',
      'anna · A',
      '  we 3 March  M → absence',
      'bruno · B',
      '  we 3 March  off → M in A',
      '2 days change, for 2 people.',
    ]);
    expect(lines.join()).not.toContain('oncology');
  });

  test('says so when nothing changes, and draws no grid', () => {
    const lines = shown({}, { anna: 'M M M M' }, { anna: 'M M M M' });
    expect(titles(lines)).toEqual([]);
    expect(lines.at(-1)).toBe('Nothing changes from the previous roster.');
  });

  test('shows a ward with a gap even if nothing changes there, and flags only the free days', () => {
    const lines = shown({}, { anna: 'M . M .' }, { anna: 'M . M .' }, { status: 'relaxed' });
    expect(lines).toContain(' M ≥ 1  1  0 | 1  0!');
    expect(lines).toContain('Violations');
  });

  test('lists a shift that lacks two people once', () => {
    const demand = [{ ward: 'A', shift: 'M', roles: ['nurse'], min: 2, dates: [march(4)] }];
    const lines = shown({ demand }, {}, {}, { status: 'relaxed' });
    expect(lines.filter((line) => line.startsWith('  - '))).toEqual([
      expect.stringMatching(/4 March.*\(×2\)$/),
    ]);
  });

  test('names someone who has left the case', () => {
    const lines = shown({}, { anna: 'M M M .', dario: '. . . M' }, { anna: 'M M M M' }, { language: 'it' });
    expect(lines.join('\n')).toContain('dario · Non più in organico\n  gi 4 marzo  M in A → libero');
  });

  test('fits any width', () => {
    for (let width = 50; width < 140; width++) {
      const lines = shown({ days: 31 }, { anna: 'M M M M' }, { anna: 'M M . M' }, { width });
      expect(lines.filter((line) => widthOf(line) > width)).toEqual([]);
    }
  });
});

describe('no roster', () => {
  const shown = (roster, options) =>
    solveReport({ assignments: [], ...roster }, view(resolveCase(tinyCase())), options).join('\n');
  const fixes = [
    { rule: 'coverage', message: 'A guess.', certain: false },
    { rule: 'lock', message: 'A remedy.', certain: true },
  ];

  test('infeasible gives the reason, then certain fixes apart from guesses', () => {
    expect(shown({ status: 'infeasible', explanation: 'A reason.', fixes })).toMatch(
      /Why\nA reason\.\n\nWhat fixes it.*\n {2}- A remedy\.\n\nWhat might help.*\n {2}- A guess\.\n\n--relax/,
    );
  });

  test('--relax is not suggested to someone who gave it', () => {
    expect(shown({ status: 'infeasible' }, { relax: true })).not.toContain('--relax');
  });

  test('unknown lists what blocked the search', () => {
    const blockers = [{ rule: 'coverage', count: 2, message: 'A blocker.' }];
    expect(shown({ status: 'unknown', blockers, fixes })).toMatch(
      /search most\n {2}- A blocker\.[^]*A guess/,
    );
  });
});
