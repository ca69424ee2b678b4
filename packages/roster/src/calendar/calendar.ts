import { Temporal } from 'temporal-polyfill';
import type { Case } from '../case/schema.ts';
import { remember } from '../collections.ts';
import { type Day, dateOf, dayOf, MINUTES_PER_DAY, utcMidnight, weekdayOf } from './days.ts';
import { italianHolidays } from './holidays.ts';

export const DEFAULT_TIMEZONE = 'Europe/Rome';

/** Wall-clock minutes from the starting day's midnight; `end` passes 1,440 when it is on the next day. */
export interface ClockSpan {
  start: number;
  end: number;
}

/** Instants, in minutes since 1970, so that a difference is elapsed time. */
export interface Span {
  start: number;
  end: number;
}

const minutesOf = (time: string): number => Number(time.slice(0, 2)) * 60 + Number(time.slice(3));

/** An end that is not after the start is on the next day. */
export function clockSpan(startTime: string, endTime: string): ClockSpan {
  const start = minutesOf(startTime);
  const end = minutesOf(endTime);
  return { start, end: end > start ? end : end + MINUTES_PER_DAY };
}

/** A minute of the wall clock as `HH:MM`. */
export function timeOf(clockMinutes: number): string {
  const parts = [Math.floor(clockMinutes / 60) % 24, clockMinutes % 60];
  return parts.map((part) => String(part).padStart(2, '0')).join(':');
}

/** Finding an instant is slow, and a service asks for the same few for every clinic: a zone's calendars share them. */
const instantsByZone = new Map<string, Map<number, number>>();
const MOST_INSTANTS = 100_000;
let instantsFound = 0;

/** A clinic's holidays and wall clock. */
export class Calendar {
  readonly timezone: string;
  private readonly listed: Set<Day> | undefined;
  private readonly patronDay: string | undefined;
  private readonly holidays = new Map<Day, boolean>();
  private readonly instants: Map<number, number>;

  constructor({ timezone, holidays, patronDay }: Pick<Case, 'timezone' | 'holidays' | 'patronDay'>) {
    this.timezone = timezone ?? DEFAULT_TIMEZONE;
    this.instants = remember(instantsByZone, this.timezone, () => new Map<number, number>());
    this.listed = holidays && new Set(holidays.map(dayOf));
    this.patronDay = patronDay;
  }

  isHoliday(day: Day): boolean {
    return remember(this.holidays, day, () => {
      if (dateOf(day).slice(5) === this.patronDay) return true;
      return this.listed?.has(day) ?? italianHolidays(utcMidnight(day).getUTCFullYear()).includes(day);
    });
  }

  /** Saturday, Sunday or a holiday: a shift that starts then is a weekend shift. */
  isWeekend(day: Day): boolean {
    return weekdayOf(day) >= 5 || this.isHoliday(day);
  }

  isWorkday(day: Day, workdaysPerWeek: number): boolean {
    return weekdayOf(day) < workdaysPerWeek && !this.isHoliday(day);
  }

  /** A time that the clocks skip is read as if they had not yet moved; one that they repeat, as the first. */
  instant(day: Day, clockMinutes: number): number {
    const wall = day * MINUTES_PER_DAY + clockMinutes;
    return this.instants.get(wall) ?? this.findInstant(wall);
  }

  private findInstant(wall: number): number {
    const local = Temporal.PlainDateTime.from(new Date(wall * 60_000).toISOString().slice(0, 16));
    const instant = Math.round(local.toZonedDateTime(this.timezone).epochMilliseconds / 60_000);
    if (++instantsFound % MOST_INSTANTS === 0) instantsByZone.clear();
    this.instants.set(wall, instant);
    return instant;
  }

  span(day: Day, clock: ClockSpan): Span {
    const start = this.instant(day, clock.start);
    return { start, end: Math.max(start, this.instant(day, clock.end)) };
  }

  /** Whether the clocks change near enough to a day to alter its shifts, or the rest before them. */
  clocksChangeNear(day: Day): boolean {
    return this.instant(day + 3, 0) - this.instant(day - 2, 0) !== 5 * MINUTES_PER_DAY;
  }
}
