import { caseOf, type Clinic, type Month } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { type Case, daysOf, type Post, statesOf, timeOf, words } from '@turnario/roster';
import type { CalendarShift } from '@turnario/sheets';
import * as z from 'zod';
import { daySchema } from '../rosters/grid-schema.ts';
import { dayView } from '../rosters/grid.ts';
import { type Judged, judged } from '../rosters/judged.ts';
import { changeSchema, instantSchema, shiftTimesSchema } from '../rosters/ledger-schemas.ts';
import { instantOf } from '../rosters/ledger-views.ts';
import { isArchived } from '../rosters/months.ts';

/** All of a month that staff may be shown a part of: no draft, and no repair that waits for approval. */
export interface PublishedMonth {
  month: Month;
  /** The position of the last event that `source` reflects. */
  eventPosition: number;
  source: Case;
  assignments: readonly proto.Assignment[];
  /** The published ones, newest first. There is at least one. */
  versions: readonly Pick<proto.Version, 'number' | 'at' | 'changes'>[];
}

const ownDaySchema = daySchema.extend({
  state: z.string().describe("A shift's code, F for any absence, SN or R."),
  shift: shiftTimesSchema.nullable(),
});

export const ownShiftsSchema = z.object({
  name: z.string().describe('Your own, so that you can tell whose link this is.'),
  timezone: z.string(),
  days: z.array(ownDaySchema),
});

export const ownChangeSchema = changeSchema
  .omit({ employee: true })
  .extend({ version: z.number(), at: instantSchema });

function timesOf({ shift, ward, start, end }: Post): proto.ShiftTimes {
  const say = words('en');
  return {
    shift: shift.code,
    ward: ward.id,
    shiftName: say.shift(shift),
    wardName: say.ward(ward),
    start: timeOf(start),
    end: timeOf(end),
  };
}

/** The month's case with nobody else in it. */
function ownCase({ source }: PublishedMonth, id: string): Case {
  const isOwn = ({ employee }: { employee: string }): boolean => employee === id;
  return {
    ...source,
    staff: source.staff.filter((entry) => entry.id === id),
    absences: source.absences?.filter(isOwn),
    history: source.history?.filter(isOwn),
    locks: [],
    preferences: [],
  };
}

function ownRoster(
  source: Case,
  { assignments }: PublishedMonth,
): Judged & { byDate: Map<string, proto.ShiftTimes> } {
  const own = assignments.filter(({ employee }) => employee === source.staff[0]?.id);
  const roster = judged(source, own);
  const shifts = roster.assignments.map(
    ({ date, ward, shift }) => [date, timesOf(roster.instance.post(ward, shift)!)] as const,
  );
  return { ...roster, byDate: new Map(shifts) };
}

/** One person's days, with their absences as they are known now. None if the month was planned without them. */
export function ownDays(
  clinic: Clinic,
  published: PublishedMonth,
  employee: string,
): z.infer<typeof ownDaySchema>[] {
  const source = ownCase(published, employee);
  if (source.staff.length === 0) return [];
  const { absences } = isArchived(clinic, published.month) ? source : caseOf(clinic, published.month, source);
  const { instance, assignments, byDate } = ownRoster({ ...source, absences }, published);
  const states = statesOf(instance, assignments).get(employee)!;
  return daysOf(instance.horizon).map((day, nth) => {
    const view = dayView(instance.calendar, day);
    return { ...view, state: states[nth]!, shift: byDate.get(view.date) ?? null };
  });
}

/** Newest first. They do not say why, which would tell of a colleague's absence. */
export const ownChanges = (
  { versions }: Pick<PublishedMonth, 'versions'>,
  id: string,
): z.infer<typeof ownChangeSchema>[] =>
  versions.flatMap(({ number, at, changes }) =>
    changes
      .filter(({ employee }) => employee === id)
      .map(({ date, before = null, after = null }) => ({
        date,
        before,
        after,
        version: number,
        at: instantOf(at),
      })),
  );

/** An entry for each day that has, or once had, a published shift. */
export function ownCalendar(clinic: Clinic, published: PublishedMonth, employee: string): CalendarShift[] {
  const source = ownCase(published, employee);
  const byDate =
    source.staff.length > 0 ? ownRoster(source, published).byDate : new Map<string, proto.ShiftTimes>();
  const first = published.versions.at(-1)!;
  const lastChanges = new Map(
    ownChanges(published, employee)
      .reverse()
      .map((change) => [change.date, change]),
  );
  // A new setup can move a shift's times with no new version, so it counts too, once the month reflects it.
  const setups = Math.min(clinic.setupPosition, published.eventPosition);
  return [...new Set([...byDate.keys(), ...lastChanges.keys()])].sort().flatMap((date) => {
    const change = lastChanges.get(date);
    const times = byDate.get(date) ?? change?.after ?? change?.before;
    if (!times) return [];
    return {
      ...times,
      date,
      sequence: (change?.version ?? first.number) + setups,
      changedAt: change ? Date.parse(change.at) : first.at,
      removed: !byDate.has(date),
    };
  });
}
