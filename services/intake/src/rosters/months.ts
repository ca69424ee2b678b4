import {
  addMonths,
  type Clinic,
  horizonOf,
  type Month,
  monthOfDate,
  OPEN_MONTHS,
  todayAt,
} from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { InputError, problemAt, ROSTER_REQUESTS, words } from '@turnario/roster';
import * as z from 'zod';
import { HttpProblem, type ProblemCode } from '../http/problem.ts';
import { CLINIC, type Request, type Services } from '../http/route.ts';
import type { NameOf } from './judged.ts';
import { monthSchema } from './ledger-schemas.ts';

/** What a helper needs of a request on a clinic. */
export type Asked = Pick<Request, 'clinic' | 'services' | 'language'>;

export const ROSTER = `${CLINIC}/rosters/{month}`;
export const monthParams = z.object({ month: monthSchema });
export const monthRange = z.strictObject({ from: monthSchema.optional(), to: monthSchema.optional() });

export const thisMonth = (clinic: Clinic, { context }: Services): Month =>
  monthOfDate(todayAt(context.now(), clinic.setup.timezone));

/** The day of an instant, held within a month or the day after it. */
export function firstFreeAt(instant: number, month: Month, timezone: string | undefined): string {
  const [first, day, after] = [
    horizonOf(month).from,
    todayAt(instant, timezone),
    `${addMonths(month, 1)}-01`,
  ];
  if (day < first) return first;
  return day > after ? after : day;
}

export async function namesOf({ clinic, services }: Asked): Promise<NameOf> {
  const { contacts } = await services.directory.of(clinic);
  return (employee) => contacts.get(employee)?.name;
}

export async function headsOf({ clinic, services }: Asked, month: Month): Promise<proto.MonthHeads> {
  const { months } = await services.ledger.ListMonths({ clinic: clinic.id });
  return months.find((heads) => heads.month === month) ?? { month, lastVersion: 0, closed: false };
}

/** A refusal about a month, which is named in the caller's language. */
export const monthProblem = (
  { language }: Asked,
  code: ProblemCode,
  month: Month,
  sentence: (say: typeof ROSTER_REQUESTS.en) => (month: string) => string,
): HttpProblem =>
  new HttpProblem(code, () => sentence(ROSTER_REQUESTS[language])(words(language).month(`${month}-01`)));

export const closedMonth = (asked: Asked, month: Month): HttpProblem =>
  monthProblem(asked, 'closed', month, (say) => say.closed);

/** The clinic has let go of such a month's absences, so only its stored case can tell of it. */
export const isArchived = (clinic: Clinic, month: Month): boolean =>
  month < addMonths(clinic.month, -OPEN_MONTHS);

/** A clinic's record reaches as far ahead as it can be corrected back. */
export function refuseUnlessOpen({ clinic, services, language }: Asked, month: Month): void {
  const now = thisMonth(clinic, services);
  const [first, last] = [addMonths(now, -OPEN_MONTHS), addMonths(now, OPEN_MONTHS)];
  if (month < first || month > last)
    throw new InputError([problemAt(['month'], ROSTER_REQUESTS[language].notOpen(first, last))], language);
}

/** The months that a query asks for: at most `most`, and by default from `back` months ago. */
export function windowOf(
  { clinic, services, language }: Asked,
  asked: z.infer<typeof monthRange>,
  { back, most }: { back: number; most: number },
): { from: Month; to: Month } {
  const now = thisMonth(clinic, services);
  const usual = addMonths(now, -back);
  const isUsual = asked.to === undefined || (now <= asked.to && asked.to < addMonths(usual, most));
  const from = asked.from ?? (isUsual ? usual : addMonths(asked.to!, -back));
  const last = addMonths(from, most - 1);
  const { to = last } = asked;
  if (to < from || to > last)
    throw new InputError([problemAt(['to'], ROSTER_REQUESTS[language].badRange(most))], language);
  return { from, to };
}
