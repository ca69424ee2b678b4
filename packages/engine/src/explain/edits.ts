import {
  type Case,
  dateOf,
  DEFAULT_OVERSTAFF_CAP,
  type DemandEntry,
  demandKey,
  type Instance,
  type Lock,
  type PairEntry,
  resolveCase,
  type Rules,
  type StaffEntry,
  withPrevious,
} from '@turnario/roster';

/** A change to a case. It returns a copy, and leaves the case as it was. */
export type Edit = (source: Case) => Case;

/** The instance of the changed case, which is still a recalculation if it was one. */
export function edited(instance: Instance, edits: readonly Edit[]): Instance {
  const changed = resolveCase(edits.reduce((source, edit) => edit(source), instance.source));
  if (!instance.recalculation) return changed;
  const previous = instance.staff.flatMap(({ id, previous }) =>
    [...previous].map(([day, { shift, ward }]) => ({
      employee: id,
      date: dateOf(day),
      shift: shift.code,
      ward: ward.id,
    })),
  );
  return withPrevious(changed, [...previous, ...instance.recalculation.orphans], dateOf(instance.firstFree));
}

const lockKey = ({ employee, date, kind, shift, ward }: Lock): string =>
  JSON.stringify([employee, date, kind, shift, ward]);

export const withoutLock =
  (lock: Lock): Edit =>
  (source) => ({ ...source, locks: source.locks?.filter((other) => lockKey(other) !== lockKey(lock)) });

/** Gives a demand line another minimum on one date. */
export const withMinimum =
  ({ ward, shift, roles, skill, max, overWeight }: DemandEntry, date: string, min: number): Edit =>
  (source) => {
    const line = { ward, shift, roles, skill, max, overWeight, min, dates: [date] };
    const others = source.demand.map((entry) =>
      entry.dates?.includes(date) && demandKey(entry) === demandKey(line)
        ? { ...entry, dates: entry.dates.filter((other) => other !== date) }
        : entry,
    );
    return { ...source, demand: [...others, line] };
  };

/** Two edits may each switch off a rule for the same person. */
const joined = (old: Rules | undefined, added: Rules): Rules => ({
  ...old,
  ...added,
  ...(added.switchedOff && { switchedOff: [...(old?.switchedOff ?? []), ...added.switchedOff] }),
});

/** Sets personal limits, by employee. */
export const withRules =
  (rules: ReadonlyMap<string, Rules>): Edit =>
  (source) => ({
    ...source,
    staff: source.staff.map((entry) =>
      rules.has(entry.id) ? { ...entry, rules: joined(entry.rules, rules.get(entry.id)!) } : entry,
    ),
  });

/** Raises every cap in some wards, whether it comes from `overstaffCap` or from a line's `max`. */
export const withRoom =
  (wards: readonly string[], more: number): Edit =>
  (source) => ({
    ...source,
    wards: source.wards.map((ward) =>
      wards.includes(ward.id)
        ? {
            ...ward,
            overstaffCap: (ward.overstaffCap ?? source.overstaffCap ?? DEFAULT_OVERSTAFF_CAP) + more,
          }
        : ward,
    ),
    demand: source.demand.map((entry) =>
      wards.includes(entry.ward) && entry.max ? { ...entry, max: entry.max + more } : entry,
    ),
  });

export const withPool =
  (role: string, wards: string[]): Edit =>
  (source) => ({
    ...source,
    roles: source.roles.map((entry) =>
      entry.id === role ? { ...entry, pools: [...(entry.pools ?? []), wards] } : entry,
    ),
  });

export const withNewcomers =
  (newcomer: Omit<StaffEntry, 'id'>, count: number): Edit =>
  (source) => {
    const taken = new Set(source.staff.map(({ id }) => id));
    const staff = [...source.staff];
    for (let nth = 1; staff.length < source.staff.length + count; nth++)
      if (!taken.has(`+${nth}`)) staff.push({ ...newcomer, id: `+${nth}` });
    return { ...source, staff };
  };

export const withoutPair =
  (pair: PairEntry): Edit =>
  (source) => ({ ...source, pairs: source.pairs?.filter((other) => other !== pair) });
