import { caseOf, type Clinic, horizonOf, addMonths } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { checkRoster, groupBy, resolveCase, spreadOf, withPrevious } from '@turnario/roster';

export interface SharedBalance extends proto.MonthBalance {
  /** Today's home ward. Missing, like the shares, for someone who is no longer among the staff. */
  ward?: string;
  /** What `nightsToDate` and `weekendsToDate` would be if the ward shared them fairly. */
  nightsShare?: number;
  weekendsShare?: number;
}

const BURDENS = ['nights', 'weekends'] as const;

/** Where people stand in the months in which they have no entry, such as one with only a colleague's adjustment. */
function carriedForward(rows: SharedBalance[], keepCounters: boolean): SharedBalance[] {
  const latest = new Map<string, SharedBalance>();
  return [...groupBy(rows, ({ month }) => month)].flatMap(([month, entered]) => {
    for (const row of entered) latest.set(row.employee, row);
    return [...latest.values()]
      .filter((row) => row.month < month)
      .map((row) => {
        const isKept = keepCounters || row.month.slice(0, 4) === month.slice(0, 4);
        return { ...row, month, ...(!isKept && { nightsToDate: 0, weekendsToDate: 0 }) };
      });
  });
}

/** Each month's balances with the fair shares of those who, as the clinic is set up today, can work such shifts. */
export function withFairShares(clinic: Clinic, balances: readonly proto.MonthBalance[]): SharedBalance[] {
  const rows: SharedBalance[] = balances.map((row) => ({
    ...row,
    ward: clinic.staff.get(row.employee)?.ward,
  }));
  if (rows.length === 0) return rows;
  const source = caseOf(clinic, clinic.month);
  const staff = source.staff.map((entry) => ({ ...entry, from: undefined, to: undefined }));
  const instance = resolveCase({ ...source, staff, absences: [], locks: [], preferences: [] });
  // With every day frozen, the checker has no gaps to describe.
  const { people } = checkRoster(withPrevious(instance, [], `${addMonths(clinic.month, 1)}-01`), []);
  const isEmployed = ({ employee, month }: SharedBalance): boolean => {
    const { from, to } = horizonOf(month);
    const contract = clinic.staff.get(employee);
    return (contract?.from ?? from) <= to && (contract?.to ?? to) >= from;
  };
  const counted = [...rows, ...carriedForward(rows, clinic.settings.keepCounters)];
  for (const burden of BURDENS) {
    const bearers = new Set(
      people.filter(({ fairShares }) => fairShares[burden]).map(({ employee }) => employee),
    );
    const sharing = counted.filter((row) => bearers.has(row.employee) && isEmployed(row));
    for (const group of groupBy(sharing, ({ month, ward }) => `${month}${ward}`).values()) {
      const counts = group.map((row) => ({
        employee: instance.employee(row.employee)!,
        count: row[`${burden}ToDate`],
      }));
      spreadOf(instance, counts).forEach(({ share }, nth) => (group[nth]![`${burden}Share`] = share));
    }
  }
  return rows;
}
