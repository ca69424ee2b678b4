import { fileURLToPath } from 'node:url';
import { addMonths, horizonOf } from '@turnario/clinic';
import { dayOf, parseCase, weekdayOf } from '@turnario/roster';
import { readCase } from '@turnario/sheets';
import { movedCase } from './moved-case.ts';

const example = await readCase(
  fileURLToPath(new URL('../../../../examples/clinic.yaml', import.meta.url)),
  'en',
);
const weekdays = (entries) => entries.map(({ date }) => weekdayOf(dayOf(date)));

test.each(Array.from({ length: 24 }, (_, nth) => addMonths('2026-09', nth)))(
  'the example moves to %s',
  (month) => {
    const moved = parseCase(movedCase(example, month));
    const first = dayOf(`${month}-01`);
    expect(moved.horizon).toEqual(horizonOf(month));
    expect(new Set(moved.history.map(({ date }) => dayOf(date) - first))).toEqual(new Set([-3, -2, -1]));
    expect(weekdays(moved.locks)).toEqual(weekdays(example.locks));
    expect(moved.preferences.filter(({ date }) => !date.startsWith(month))).toEqual([]);
    // This leave is also in the history, as F.
    expect(dayOf(moved.absences.find(({ employee }) => employee === 'MO4').from)).toBe(first - 3);
  },
);
