import { addMonths, type Clinic, type Month, monthOfDate, todayAt } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { type Language, LANGUAGES } from '@turnario/roster';

/** A clinic and its ledger's months at one instant: what every decision here starts from. */
export interface Situation {
  clinic: Clinic;
  months: ReadonlyMap<Month, proto.MonthHeads>;
  now: number;
}

export const todayIn = ({ clinic, now }: Situation): string => todayAt(now, clinic.setup.timezone);

export const hasEnded = (situation: Situation, month: Month): boolean =>
  month < monthOfDate(todayIn(situation));

export const languageIn = ({ clinic }: Situation): Language =>
  LANGUAGES.find((language) => language === clinic.settings.language) ?? 'en';

/** What a roster for the month would be built on now. */
export function basisOf({ clinic, months }: Situation, month: Month): proto.Basis {
  const earlier = months.get(addMonths(month, -1));
  return {
    eventPosition: clinic.position,
    version: months.get(month)?.lastVersion ?? 0,
    earlierVersion: (earlier?.published ?? earlier?.draft)?.number ?? 0,
    laterVersion: months.get(addMonths(month, 1))?.published?.number ?? 0,
  };
}

/** Whether the month's last plan is still wanted, and has no outcome yet. */
export function awaitsPlan({ clinic, months }: Situation, month: Month): boolean {
  const plan = clinic.plans.get(month);
  return plan !== undefined && !plan.cancelled && months.get(month)?.plan?.planId !== plan.id;
}
