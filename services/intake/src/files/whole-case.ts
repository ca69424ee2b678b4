import {
  addMonths,
  caseOf,
  horizonOf,
  type Month,
  monthOfDate,
  todayAt,
  standingHistory,
} from '@turnario/clinic';
import type { Absence, Case } from '@turnario/roster';
import type { Request } from '../http/route.ts';
import { isArchived, thisMonth } from '../rosters/months.ts';
import { inBatches } from '../store/directory.ts';

/** Where a clinic that has yet to be created starts. */
export const nextMonth = ({ context }: Request['services']): Month =>
  addMonths(monthOfDate(todayAt(context.now())), 1);

/** The setup and the staff, with names and addresses, as a case of one month that has no dated rows. */
export async function bareCase({ clinic, services }: Request, month: Month): Promise<Case> {
  const { contacts } = await services.directory.of(clinic);
  const staff = [...clinic.staff.values()].map((entry) => {
    const { name, email } = contacts.get(entry.id) ?? {};
    return { ...entry, ...(name !== undefined && { name }), ...(email !== undefined && { email }) };
  });
  return { ...clinic.setup, clinic: clinic.id, horizon: horizonOf(month), staff };
}

function absencesOf({ clinic, services }: Request): Promise<Absence[]> {
  const standing = [...clinic.absences.values()].filter(({ employee }) => clinic.staff.has(employee));
  return inBatches(standing, async (absence) => {
    const { employee, from, to, hoursPerDay, start, end } = absence;
    const kind = await services.directory.kindOf(clinic, absence);
    return { employee, from, to, kind, hoursPerDay, start, end };
  });
}

/** All that replacing the clinic's case would replace, in every month, so that sending it back changes nothing. */
export async function wholeCaseOf(request: Request): Promise<Case> {
  const { clinic, services } = request;
  const setup = { ...clinic.setup, staff: [...clinic.staff.values()] };
  const history = standingHistory(setup, clinic.history).filter(
    ({ date }) => !isArchived(clinic, monthOfDate(date)),
  );
  // A case has no history within its horizon.
  const worked = new Set(history.map(({ date }) => monthOfDate(date)));
  let month = addMonths(thisMonth(clinic, services), 1);
  while (worked.has(month)) month = addMonths(month, 1);

  const requests = [...clinic.locks.values(), ...clinic.preferences.values()];
  const months = [...new Set(requests.map(({ date }) => monthOfDate(date)))].sort();
  const cases = months.map((each) => caseOf(clinic, each));
  return {
    ...(await bareCase(request, month)),
    absences: await absencesOf(request),
    locks: cases.flatMap(({ locks = [] }) => locks),
    preferences: cases.flatMap(({ preferences = [] }) => preferences),
    history,
  };
}
