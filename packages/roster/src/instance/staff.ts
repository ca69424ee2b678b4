import { type Day, dayOf, type Period, within } from '../calendar/days.ts';
import type { Case, StaffEntry } from '../case/schema.ts';
import { groupBy, percentile } from '../collections.ts';
import { timeAway } from './absences.ts';
import { hoursIn } from './hours.ts';
import type { Employee, Instance, Post } from './instance.ts';
import { limitsOf } from './limits.ts';
import { meanShiftMinutes } from './posts.ts';

const DEFAULT_BALANCE_CLAMP_HOURS = 60;
/** No rule reads an absence further than this from the horizon. */
const ABSENCE_REACH_DAYS = 32;

export function staffOf(clinic: Pick<Instance, 'source' | 'calendar' | 'horizon' | 'post'>): Employee[] {
  const { source, calendar, horizon } = clinic;
  const roles = new Map(source.roles.map((role) => [role.id, role]));
  const wards = new Map(source.wards.map((ward) => [ward.id, ward]));
  const absencesOf = byEmployee(source.absences);
  const historyOf = byEmployee(source.history?.map(withDay));
  const locksOf = byEmployee(source.locks?.map(withDay).filter(({ day }) => within(horizon, day)));
  const preferencesOf = byEmployee(
    source.preferences?.map(withDay).filter(({ day }) => within(horizon, day)),
  );
  const hoursOf = hoursIn(horizon, calendar);
  const meanShifts = new Map(source.roles.map((role) => [role, meanShiftMinutes(role, source.shifts)]));
  const positionOf = balancePositions(source);
  const reach = { from: horizon.from - ABSENCE_REACH_DAYS, to: horizon.to + ABSENCE_REACH_DAYS };

  return source.staff.map((entry): Employee => {
    const role = roles.get(entry.role)!;
    const ward = wards.get(entry.ward)!;
    const fte = entry.fte ?? 1;
    const limits = limitsOf(entry.rules, [role.rules, ward.rules, source.rules], fte);
    const contract = contractOf(entry);
    const listed = historyOf(entry.id);
    const history = new Map<Day, Post>();
    for (const { day, state, ward = entry.ward } of listed) {
      const post = clinic.post(ward, state);
      if (post) history.set(day, post);
    }
    const historyF = listed.filter(({ state }) => state === 'F').map(({ day }) => day);
    const { credits, absentDays, absentHours } = timeAway(absencesOf(entry.id), historyF, reach, calendar);
    const earlier = new Set(listed.map(({ day }) => day).filter((day) => day < horizon.from));
    const isCounted = (day: Day): boolean =>
      (within(horizon, day) || earlier.has(day)) && within(contract, day);
    const { weeks, months, horizonCreditMinutes } = hoursOf({ limits, credits, isCounted });
    return {
      id: entry.id,
      name: entry.name || entry.id,
      role,
      ward,
      wards: new Set([ward.id, ...(role.pools ?? []).filter((pool) => pool.includes(ward.id)).flat()]),
      fte,
      contract,
      skills: entry.skills ?? [],
      limits,
      openingBalanceMinutes: (entry.balanceHours ?? 0) * 60,
      balancePosition: positionOf(entry.balanceHours ?? 0),
      meanShiftMinutes: meanShifts.get(role)!,
      nightsToDate: entry.nightsToDate ?? 0,
      weekendsToDate: entry.weekendsToDate ?? 0,
      history,
      firstKnownDay: listed.reduce((first, { day }) => Math.min(first, day), horizon.from),
      lastKnownDay: listed.reduce((last, { day }) => Math.max(last, day), horizon.to),
      absentDays,
      absentHours,
      locks: locksOf(entry.id),
      preferences: preferencesOf(entry.id),
      previous: new Map(),
      weeks,
      months,
      horizonCreditMinutes,
    };
  });
}

/** A spread followed by a field is several times slower on Node 20. */
const withDay = <Item extends { date: string }>(item: Item): Item & { day: Day } =>
  Object.assign({}, item, { day: dayOf(item.date) });

const contractOf = ({ from, to }: StaffEntry): Period => ({
  from: from === undefined ? -Infinity : dayOf(from),
  to: to === undefined ? Infinity : dayOf(to),
});

function byEmployee<Item extends { employee: string }>(items: Item[] = []): (id: string) => Item[] {
  const groups = groupBy(items, (item) => item.employee);
  return (id) => groups.get(id) ?? [];
}

function balancePositions(source: Case): (balanceHours: number) => number {
  const clamp = source.balanceClampHours ?? DEFAULT_BALANCE_CLAMP_HOURS;
  const balances = source.staff.map((entry) => entry.balanceHours ?? 0);
  const low = Math.max(-clamp, percentile(balances, 0.1));
  const high = Math.min(clamp, percentile(balances, 0.9));
  return (balance) => (high > low ? (Math.min(high, Math.max(low, balance)) - low) / (high - low) : 0.5);
}
