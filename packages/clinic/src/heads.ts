import type { proto } from '@turnario/platform';
import { addMonths, type Month } from './months.ts';

export const SLOTS = ['published', 'draft', 'held'] as const;
export type Slot = (typeof SLOTS)[number];

/** The heads that each of a coordinator's actions applies to, the likeliest first. */
export const SLOTS_FOR: Record<proto.Decision['action'], readonly Slot[]> = {
  EDIT: ['published', 'draft'],
  PUBLISH: ['draft'],
  APPROVE: ['held'],
  DISCARD: ['draft', 'held'],
  ACTION_UNSPECIFIED: [],
};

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
