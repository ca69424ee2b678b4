import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { checkRoster, parseCase, resolveCase, withPrevious } from '@turnario/roster';

const folder = new URL('../../shared/cases/scored/', import.meta.url);
const read = (file) => JSON.parse(readFileSync(new URL(file, folder), 'utf8'));

// These were scored by a separate implementation of the rules.
if (!existsSync(folder)) test.skip('the scored cases are absent', () => {});
else {
  const names = readdirSync(folder).flatMap((file) => /^(.*)\.expected\.json$/.exec(file)?.[1] ?? []);

  test.each(names)('%s is scored as expected', (name) => {
    const expected = read(`${name}.expected.json`);
    let instance = resolveCase(parseCase(read(`${name}.case.json`)));
    if (expected.from)
      instance = withPrevious(instance, read(`${name}.previous.json`).assignments, expected.from);
    const { objective, terms, violations } = checkRoster(instance, read(`${name}.roster.json`).assignments);

    const near = (costs) =>
      Object.fromEntries(Object.entries(costs).map(([key, cost]) => [key, expect.closeTo(cost, 2)]));
    // These cases have no priced demand.
    const unused = { staffUnder: 0, staffOver: 0 };
    expect({ objective, ...terms }).toEqual(
      near({ objective: expected.objective, ...unused, ...expected.terms }),
    );

    const count = (rule) => violations.filter((violation) => violation.rule === rule).length;
    expect(count('coverage')).toBe(expected.missingPeople);
    expect(count('overstaffing')).toBe(expected.overstaffedLines);

    const broken = violations
      .filter(({ employee }) => employee)
      .map(({ rule, employee }) => `${rule} ${employee}`);
    const wanted = Object.entries(expected.broken).flatMap(([rule, ids]) => ids.map((id) => `${rule} ${id}`));
    expect([...new Set(broken)].sort()).toEqual(wanted.sort());
  });
}
