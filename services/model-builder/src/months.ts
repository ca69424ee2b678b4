import { type Clinic, type Month, monthOfDate, todayAt, versionsAround } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { asLanguage, type Language } from '@turnario/roster';

/** A clinic and its ledger's months at one instant: what every decision here starts from. */
export interface Situation {
  clinic: Clinic;
  months: ReadonlyMap<Month, proto.MonthHeads>;
  now: number;
}

export const todayIn = ({ clinic, now }: Situation): string => todayAt(now, clinic.setup.timezone);

export const hasEnded = (situation: Situation, month: Month): boolean =>
  month < monthOfDate(todayIn(situation));

export const languageIn = ({ clinic }: Situation): Language => asLanguage(clinic.settings.language) ?? 'en';

/** What a roster for the month would be built on now. */
export function basisOf({ clinic, months }: Situation, month: Month): proto.Basis {
  return { eventPosition: clinic.position, ...versionsAround(month, (each) => months.get(each)) };
}

/** Whether the month's last plan is still wanted, and has no outcome yet. */
export function awaitsPlan({ clinic, months }: Situation, month: Month): boolean {
  const plan = clinic.plans.get(month);
  return plan !== undefined && !plan.cancelled && months.get(month)?.plan?.planId !== plan.id;
}
