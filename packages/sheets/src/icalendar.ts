import { createHash } from 'node:crypto';
import { Calendar, clockSpan, dayOf, MS_PER_MINUTE } from '@turnario/roster';

/** One person's day in a calendar. */
export interface CalendarShift {
  date: string;
  /** `HH:MM` on the clinic's clock. An end that is not after the start is on the next day. */
  start: string;
  end: string;
  shiftName: string;
  wardName: string;
  /** Must grow whenever the day changes: a calendar keeps the entry with the highest. */
  sequence: number;
  /** In ms. */
  changedAt: number;
  /** The shift was taken away. It stays as a cancelled entry, so that a calendar that imported it drops it. */
  removed?: boolean;
  /** Whose it is, in a calendar of several people. */
  employee?: string;
}

export interface PersonalCalendar {
  clinic: string;
  employee: string;
  timezone?: string;
  title: string;
  /** At most one a day for each person. */
  shifts: readonly CalendarShift[];
}

const REFRESH_SECONDS = 3600;

/** The format has no way to write a control character. */
const printable = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

/** Hashed, since an id can hold anything, a name included. */
function uidOf(clinic: string, employee: string, date: string): string {
  const person = createHash('sha256')
    .update(JSON.stringify([clinic, employee]))
    .digest('hex');
  return `${date}-${person.slice(0, 32)}@turnario`;
}

/** Shifts as an iCalendar file. Times are in UTC, which every reader places alike when clocks change. */
export async function icalendarOf({
  clinic,
  employee,
  timezone,
  title,
  shifts,
}: PersonalCalendar): Promise<string> {
  // Loaded here, so that a command that writes no calendar does not wait for it.
  const { default: ical, escape, ICalEventStatus } = await import('ical-generator');
  const clock = new Calendar({ timezone });
  const calendar = ical({
    prodId: { company: 'Turnario', product: 'Turnario' },
    // The library escapes an event's text, but not the calendar's name.
    name: escape(printable(title), false),
    ttl: REFRESH_SECONDS,
  });
  for (const shift of shifts) {
    const { start, end } = clock.span(dayOf(shift.date), clockSpan(shift.start, shift.end));
    calendar.createEvent({
      id: uidOf(clinic, shift.employee ?? employee, shift.date),
      sequence: shift.sequence,
      stamp: new Date(shift.changedAt),
      lastModified: new Date(shift.changedAt),
      start: new Date(start * MS_PER_MINUTE),
      end: new Date(end * MS_PER_MINUTE),
      summary: printable(`${shift.shiftName} ${shift.start}–${shift.end}`),
      location: printable(shift.wardName),
      status: shift.removed ? ICalEventStatus.CANCELLED : ICalEventStatus.CONFIRMED,
    });
  }
  return `${calendar.toString()}\r\n`;
}
