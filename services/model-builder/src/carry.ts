import type { proto } from '@turnario/platform';
import { type Case, checkRoster, resolveCase, type StaffEntry, sumOf } from '@turnario/roster';
import type { Records } from './records.ts';
import { placeable } from './shifts.ts';

type Standings = ReadonlyMap<string, Omit<proto.Carried, 'employee'>>;

const yearOf = ({ horizon }: Case): string => horizon.from.slice(0, 4);

/** Where everyone stands as a month begins: by the ledger, and as if the drafts before it were published. */
export function standingsOf(
  source: Case,
  { carried, draftsBefore }: Pick<Records, 'carried' | 'draftsBefore'>,
  keepCounters: boolean,
): Standings {
  const standings = new Map(carried.map(({ employee, ...standing }) => [employee, standing]));
  for (const draft of draftsBefore) {
    const instance = resolveCase(draft.source);
    const counts = Number(keepCounters || yearOf(draft.source) === yearOf(source));
    for (const person of checkRoster(instance, placeable(draft.source, draft.assignments)).people) {
      const { openingBalanceMinutes, nightsToDate, weekendsToDate } = instance.employee(person.employee)!;
      const before = standings.get(person.employee) ?? {
        balanceMinutes: openingBalanceMinutes,
        nights: counts * nightsToDate,
        weekends: counts * weekendsToDate,
      };
      standings.set(person.employee, {
        balanceMinutes: before.balanceMinutes + person.changeMinutes,
        nights: before.nights + counts * person.nights,
        weekends: before.weekends + counts * person.weekends,
      });
    }
  }
  return standings;
}

export function withStandings(staff: readonly StaffEntry[], standings: Standings): StaffEntry[] {
  return staff.map((entry) => {
    const standing = standings.get(entry.id);
    if (!standing) return entry;
    return {
      ...entry,
      balanceHours: standing.balanceMinutes / 60,
      // An adjustment can take a counter below zero, which a case does not allow.
      nightsToDate: Math.max(0, standing.nights),
      weekendsToDate: Math.max(0, standing.weekends),
    };
  });
}

/** Starts each newcomer at the ward's fair share: from zero, they would be given every night. Takes a valid case. */
export function withNewcomers(source: Case, standings: Standings): Case {
  const known = source.staff.filter(({ id }) => standings.has(id));
  const wards = new Set(known.map(({ ward }) => ward));
  const isNewcomer = ({ id, ward, nightsToDate, weekendsToDate }: StaffEntry): boolean =>
    !standings.has(id) && !nightsToDate && !weekendsToDate && wards.has(ward);
  if (!source.staff.some(isNewcomer)) return source;

  // The checker gives a fair share only to those who can work such a shift.
  const { people } = checkRoster(resolveCase(source), []);
  const shares = new Map(people.map(({ employee, fairShares }) => [employee, fairShares]));
  const fteOf = ({ fte = 1 }: StaffEntry): number => fte;
  const shareOf = (newcomer: StaffEntry, burden: 'nights' | 'weekends'): number => {
    const bears = ({ id }: StaffEntry): boolean => shares.get(id)?.[burden] !== undefined;
    const peers = known.filter((peer) => peer.ward === newcomer.ward && bears(peer));
    if (peers.length === 0 || !bears(newcomer)) return 0;
    const weighted = sumOf(
      peers,
      (peer) => fteOf(source.fairness === 'headcount' ? peer : newcomer) * (peer[`${burden}ToDate`] ?? 0),
    );
    return Math.round((100 * weighted) / sumOf(peers, fteOf)) / 100;
  };
  const staff = source.staff.map((entry) =>
    isNewcomer(entry)
      ? { ...entry, nightsToDate: shareOf(entry, 'nights'), weekendsToDate: shareOf(entry, 'weekends') }
      : entry,
  );
  return { ...source, staff };
}
