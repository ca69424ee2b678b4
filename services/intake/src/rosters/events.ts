import { addMonths, type Month, monthOfDate } from '@turnario/clinic';
import type { Bus, proto } from '@turnario/platform';
import type * as z from 'zod';
import { lastBetween } from './last-between.ts';
import type { eventSchema, factSchema } from './ledger-schemas.ts';
import { actorView, instantOf } from './ledger-views.ts';

export type FactView = z.infer<typeof factSchema>;
export type EventView = z.infer<typeof eventSchema>;

export interface StoredEvent {
  position: number;
  /** Missing if it cannot be decoded. */
  message?: proto.ClinicEvent;
}

const FACTS_SHOWN = 100;

/** The last `count` of a clinic's events between two positions, both excluded, newest first. */
export const eventsBetween = (
  bus: Bus,
  clinic: string,
  after: number,
  before: number,
  count: number,
): Promise<StoredEvent[]> => lastBetween((at) => bus.next('clinicEvents', clinic, at), after, before, count);

/** What a fact is about. Nothing for one that a later release wrote. */
function factView(fact: proto.Fact): FactView | undefined {
  const onDay = ({ id, employee, date, shift, ward }: proto.DayRequestSet): Omit<FactView, 'type'> => ({
    id,
    employee,
    from: date,
    to: date,
    shift,
    ward,
  });
  if (fact.setupChanged)
    return { type: 'setup.changed', parts: Object.keys(JSON.parse(fact.setupChanged.json) as object) };
  if (fact.staffChanged)
    return { type: 'staff.changed', employee: (JSON.parse(fact.staffChanged.json) as { id: string }).id };
  if (fact.staffRemoved) return { type: 'staff.removed', employee: fact.staffRemoved.employee };
  if (fact.absenceReported) {
    const { id, employee, from, to } = fact.absenceReported;
    return { type: 'absence.reported', id, employee, from, to };
  }
  if (fact.absenceWithdrawn) return { type: 'absence.withdrawn', id: fact.absenceWithdrawn.id };
  if (fact.lockSet) return { type: 'lock.set', ...onDay(fact.lockSet) };
  if (fact.lockRemoved) return { type: 'lock.removed', id: fact.lockRemoved.id };
  if (fact.preferenceSet) return { type: 'preference.set', ...onDay(fact.preferenceSet) };
  if (fact.preferenceRemoved) return { type: 'preference.removed', id: fact.preferenceRemoved.id };
  if (fact.settingsChanged) return { type: 'settings.changed' };
  if (fact.planRequested)
    return { type: 'plan.requested', id: fact.planRequested.id, month: fact.planRequested.month };
  if (fact.planCancelled) return { type: 'plan.cancelled', id: fact.planCancelled.id };
  if (fact.historyImported) return { type: 'history.imported' };
  return fact.noted && { type: 'noted', what: fact.noted.what, id: fact.noted.subject };
}

export function eventView(
  position: number,
  event: proto.ClinicEvent,
  isWanted: (fact: FactView) => boolean = () => true,
): EventView {
  const facts = event.facts.flatMap((fact) => factView(fact) ?? []).filter(isWanted);
  return {
    position,
    at: instantOf(event.at),
    actor: actorView(event.actor),
    facts: facts.slice(0, FACTS_SHOWN),
    factCount: facts.length,
  };
}

/** Whether a fact may have changed a month's roster. A withdrawal names no dates, so it always may. */
export function bearsOn(month: Month, { type, from, to, ...fact }: FactView): boolean {
  if (type === 'noted' || type === 'settings.changed' || type === 'plan.cancelled') return false;
  if (from === undefined || to === undefined) return (fact.month ?? month) === month;
  // An absence also bears on the week that it shares with the month before or after.
  if (type === 'absence.reported')
    return to >= `${addMonths(month, -1)}-23` && from <= `${addMonths(month, 1)}-06`;
  return monthOfDate(from) === month;
}
