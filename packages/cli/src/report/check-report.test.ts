import { checkRoster, resolveCase, withPrevious } from '@turnario/roster';
import picocolors from 'picocolors';
import { march, nurse, rosterOf, tinyCase } from '../../../roster/src/testing/tiny-case.ts';
import { checkReport } from './check-report.ts';
import { viewOf } from './view.ts';

test.each([
  ['en', 'Staffing of the wards', 'No longer on the staff'],
  ['it', 'Copertura dei reparti', 'Non più in organico'],
])("in %s, a priced gap is nobody's penalty, and a leaver's is listed apart", (language, gaps, leavers) => {
  const fields = { days: 2, demand: [{ ward: 'A', shift: 'M', roles: ['nurse'], min: 1, underWeight: 70 }] };
  const before = tinyCase({ ...fields, staff: [nurse('anna'), nurse('bruno')] });
  const source = tinyCase({ ...fields, staff: [nurse('anna')] });
  const previous = rosterOf(before, { anna: 'M .', bruno: '. M' });
  const instance = withPrevious(resolveCase(source), previous, march(1));
  const out = { width: Infinity, colours: picocolors.createColors(false) };
  const report = checkRoster(instance, rosterOf(source, { anna: 'M .' }), language);
  const lines = checkReport(report, viewOf(instance, { language, out }));
  expect(lines).toContainEqual(expect.stringMatching(`70[.,]00 +${gaps}$`));
  expect(lines).toContainEqual(expect.stringMatching(`30[.,]00 +${leavers}$`));
});
