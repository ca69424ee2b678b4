import type { proto } from '@turnario/platform';
import { addMonths, type Month } from './months.ts';

/** The versions that a roster for a month would now be built on. */
export function versionsAround(
  month: Month,
  headsOf: (month: Month) => proto.MonthHeads | undefined,
): Omit<proto.Basis, 'eventPosition'> {
  const earlier = headsOf(addMonths(month, -1));
  return {
    version: headsOf(month)?.lastVersion ?? 0,
    earlierVersion: (earlier?.published ?? earlier?.draft)?.number ?? 0,
    laterVersion: headsOf(addMonths(month, 1))?.published?.number ?? 0,
  };
}
