import type { Day, Period } from '../calendar/days.ts';
import type { Post } from '../instance/instance.ts';
import { page } from './language.ts';
import type { Words } from './words.ts';

/** A demand line on a day, and how many people it has against its limit. */
export interface Staffing {
  post: Post;
  day: Day;
  roles: string[];
  skill: string | undefined;
  present: number;
  limit: number;
}

/** "Night (Medicine)". */
export const postName = (w: Words, { shift, ward }: Post): string => `${w.shift(shift)} (${w.ward(ward)})`;

/** The sentence for each breach of a hard rule. None gives the reason for an absence. */
export const VIOLATIONS = page(
  (w: Words) => {
    const shift = (post: Post): string => `shift ${postName(w, post)}`;
    const shifts = (posts: readonly Post[]): string => w.list(posts.map(shift)) || 'no shift';
    const works = (who: string, post: Post, day: Day): string => `${who} works ${shift(post)} ${w.on(day)}`;
    const staffing = ({ post, day, roles, skill, present }: Staffing): string =>
      `Shift ${postName(w, post)} ${w.on(day)} has ${w.count(present, 'person', 'people')} as ${w.either(roles)}` +
      (skill === undefined ? '' : ` with the skill ${skill}`);
    const nights = (count: number): string => w.count(count, 'night', 'nights');
    const rests = (count: number): string => w.count(count, 'short rest', 'short rests');
    const most = (limit: number | string): string => `; the limit is ${limit}.`;
    return {
      coverage: (line: Staffing) => `${staffing(line)}, and needs ${line.limit}.`,
      overstaffing: (line: Staffing) => staffing(line) + most(line.limit),
      pricedLine: (line: Staffing) => `${staffing(line)}, and asks for ${line.limit}.`,
      oneShiftPerDay: (who: string, posts: readonly Post[], day: Day) =>
        `${who} works ${posts.length} shifts ${w.on(day)}, ${w.list(posts.map((post) => postName(w, post)))}${most(1)}`,
      overlap: (who: string, post: Post, day: Day, earlier: Post, minutes: number) =>
        `${who} starts ${shift(post)} ${w.on(day)}, ${w.hours(minutes)} before the end of ${shift(earlier)}.`,
      eligibility: (who: string, post: Post, day: Day, why: string) =>
        `${works(who, post, day)}, but ${why}.`,
      because: {
        contract: 'the date is outside their contract',
        nights: 'they do not work nights',
        disabled: 'the ward does not run that shift',
        role: 'their role does not work that shift',
        ward: 'the ward is neither theirs nor pooled with it',
        demand: 'that shift has no place for their role on that day',
      },
      absentDay: (who: string, post: Post, day: Day) => `${works(who, post, day)}, a day of absence.`,
      absentHours: (who: string, post: Post, day: Day, absence: Day) =>
        `${works(who, post, day)}, which overlaps their hours of absence ${w.on(absence)}.`,
      nightBeforeAbsence: (who: string, post: Post, day: Day) =>
        `${works(who, post, day)}, the night before a day of absence.`,
      /** What a lock or a preference names. */
      target: (name: string | undefined, ward: string | undefined) =>
        (name === undefined ? 'a shift' : `shift ${name}`) + (ward === undefined ? '' : ` (${ward})`),
      must: (who: string, target: string, day: Day, posts: readonly Post[]) =>
        `${who} must work ${target} ${w.on(day)}, but has ${shifts(posts)}.`,
      forbid: (who: string, target: string, day: Day, posts: readonly Post[]) =>
        `${who} must not work ${target} ${w.on(day)}, but has ${shifts(posts)}.`,
      maxWeeklyHours: (who: string, week: Period, minutes: number, limit: number) =>
        `${who} has ${w.hours(minutes)} worked or credited in the week ${w.during(week)}${most(w.hours(limit))}`,
      maxMonthlyHours: (who: string, month: Period, minutes: number, limit: number) =>
        `${who} has ${w.hours(minutes)} worked or credited ${w.inMonth(month.from)}${most(w.hours(limit))}`,
      balanceRises: (who: string, month: Period, minutes: number, limit: number) =>
        `${who} has ${w.hours(minutes)} more than is due ${w.inMonth(month.from)}${most(w.hours(limit))}`,
      balanceFalls: (who: string, month: Period, minutes: number, limit: number) =>
        `${who} has ${w.hours(minutes)} less than is due ${w.inMonth(month.from)}${most(w.hours(limit))}`,
      maxNightsPerWeek: (who: string, week: Period, count: number, limit: number) =>
        `${who} works ${nights(count)} in the week ${w.during(week)}${most(limit)}`,
      maxNightsPerMonth: (who: string, month: Period, count: number, limit: number) =>
        `${who} works ${nights(count)} ${w.inMonth(month.from)}${most(limit)}`,
      maxShortRestsPerMonth: (who: string, month: Period, count: number, limit: number) =>
        `${who} has ${rests(count)} ${w.inMonth(month.from)}${most(limit)}`,
      maxCrossShiftsPerMonth: (who: string, month: Period, count: number, limit: number) =>
        `${who} works ${w.count(count, 'shift', 'shifts')} in other wards ${w.inMonth(month.from)}${most(limit)}`,
      maxConsecutiveNights: (who: string, run: Period, count: number, limit: number) =>
        `${who} works ${nights(count)} in a row ${w.during(run)}${most(limit)}`,
      maxConsecutiveDays: (who: string, run: Period, count: number, limit: number) =>
        `${who} works ${w.count(count, 'day', 'days')} in a row ${w.during(run)}${most(limit)}`,
      maxConsecutiveShortRests: (who: string, run: Period, count: number, limit: number) =>
        `${who} has ${rests(count)} in a row ${w.during(run)}${most(limit)}`,
      tooFewRestDays: (who: string, window: Period, count: number, least: number) =>
        `${who} has ${w.count(count, 'rest day', 'rest days')} in the ${window.to - window.from + 1} days ${w.during(window)}; the minimum is ${least}.`,
      nightThenMorning: (who: string, post: Post, day: Day) =>
        `${works(who, post, day)}, the morning after a night.`,
      restAfterNights: (who: string, post: Post, day: Day, lastNight: Day) =>
        `${works(who, post, day)}, but two days off must follow the run of nights that ends ${w.on(lastNight)}.`,
      restAfterNightAfternoon: (who: string, post: Post, day: Day) =>
        `${works(who, post, day)}, but a day off must follow a night and then an afternoon.`,
      together: (who: string, post: Post, day: Day, colleague: string) =>
        `${works(who, post, day)}, but may work only together with ${colleague}.`,
      apart: (who: string, post: Post, day: Day, colleague: string) =>
        `${works(who, post, day)} with ${colleague}, but they must work apart.`,
      frozen: (who: string, day: Day, posts: readonly Post[], kept: readonly Post[]) =>
        `${who} has ${shifts(posts)} ${w.on(day)}, but that day is frozen with ${shifts(kept)}.`,
    };
  },
  (w) => {
    const shift = (post: Post): string => `il turno ${postName(w, post)}`;
    const has = (posts: readonly Post[]): string =>
      posts.length > 0 ? `ha ${w.list(posts.map(shift))}` : 'non ha turni';
    const works = (who: string, post: Post, day: Day): string => `${who} ha ${shift(post)} ${w.on(day)}`;
    const staffing = ({ post, day, roles, skill, present }: Staffing): string =>
      `Il turno ${postName(w, post)} ${w.on(day)} ha ${w.count(present, 'persona', 'persone')} con ruolo ${w.either(roles)}` +
      (skill === undefined ? '' : ` e competenza ${skill}`);
    const nights = (count: number): string => w.count(count, 'notte', 'notti');
    const rests = (count: number): string => w.count(count, 'riposo breve', 'riposi brevi');
    const most = (limit: number | string): string => `; il limite è ${limit}.`;
    return {
      coverage: (line) => `${staffing(line)}, ma ne ${line.limit === 1 ? 'serve' : 'servono'} ${line.limit}.`,
      overstaffing: (line) => staffing(line) + most(line.limit),
      pricedLine: (line) => `${staffing(line)}, ma ne chiede ${line.limit}.`,
      oneShiftPerDay: (who, posts, day) =>
        `${who} ha ${posts.length} turni ${w.on(day)}, ${w.list(posts.map((post) => postName(w, post)))}${most(1)}`,
      overlap: (who, post, day, earlier, minutes) =>
        `${who} inizia ${shift(post)} ${w.on(day)}, ${w.hours(minutes)} prima che finisca ${shift(earlier)}.`,
      eligibility: (who, post, day, why) => `${works(who, post, day)}, ma ${why}.`,
      because: {
        contract: 'la data è fuori dal suo contratto',
        nights: 'non può lavorare di notte',
        disabled: 'il reparto non prevede quel turno',
        role: 'il suo ruolo non prevede quel turno',
        ward: 'il reparto non è il suo né uno di quelli che può coprire',
        demand: 'quel giorno il turno non ha posti per il suo ruolo',
      },
      absentDay: (who, post, day) => `${works(who, post, day)}, in un giorno di assenza.`,
      absentHours: (who, post, day, absence) =>
        `${works(who, post, day)}, che si sovrappone alle ore in cui è assente ${w.on(absence)}.`,
      nightBeforeAbsence: (who, post, day) => `${works(who, post, day)}, la notte prima di un'assenza.`,
      target: (name, ward) =>
        (name === undefined ? 'un turno' : `il turno ${name}`) + (ward === undefined ? '' : ` (${ward})`),
      must: (who, target, day, posts) => `${who} deve fare ${target} ${w.on(day)}, ma ${has(posts)}.`,
      forbid: (who, target, day, posts) => `${who} non deve fare ${target} ${w.on(day)}, ma ${has(posts)}.`,
      maxWeeklyHours: (who, week, minutes, limit) =>
        `${who} ha ${w.hours(minutes)} tra ore lavorate e accreditate nella settimana ${w.during(week)}${most(w.hours(limit))}`,
      maxMonthlyHours: (who, month, minutes, limit) =>
        `${who} ha ${w.hours(minutes)} tra ore lavorate e accreditate ${w.inMonth(month.from)}${most(w.hours(limit))}`,
      balanceRises: (who, month, minutes, limit) =>
        `${who} ha ${w.hours(minutes)} in più del dovuto ${w.inMonth(month.from)}${most(w.hours(limit))}`,
      balanceFalls: (who, month, minutes, limit) =>
        `${who} ha ${w.hours(minutes)} in meno del dovuto ${w.inMonth(month.from)}${most(w.hours(limit))}`,
      maxNightsPerWeek: (who, week, count, limit) =>
        `${who} fa ${nights(count)} nella settimana ${w.during(week)}${most(limit)}`,
      maxNightsPerMonth: (who, month, count, limit) =>
        `${who} fa ${nights(count)} ${w.inMonth(month.from)}${most(limit)}`,
      maxShortRestsPerMonth: (who, month, count, limit) =>
        `${who} ha ${rests(count)} ${w.inMonth(month.from)}${most(limit)}`,
      maxCrossShiftsPerMonth: (who, month, count, limit) =>
        `${who} fa ${w.count(count, 'turno', 'turni')} fuori reparto ${w.inMonth(month.from)}${most(limit)}`,
      maxConsecutiveNights: (who, run, count, limit) =>
        `${who} fa ${nights(count)} di fila ${w.during(run)}${most(limit)}`,
      maxConsecutiveDays: (who, run, count, limit) =>
        `${who} lavora ${w.count(count, 'giorno', 'giorni')} di fila ${w.during(run)}${most(limit)}`,
      maxConsecutiveShortRests: (who, run, count, limit) =>
        `${who} ha ${rests(count)} di fila ${w.during(run)}${most(limit)}`,
      tooFewRestDays: (who, window, count, least) =>
        `${who} ha ${w.count(count, 'giorno', 'giorni')} di riposo nei ${window.to - window.from + 1} giorni ${w.during(window)}; il minimo è ${least}.`,
      nightThenMorning: (who, post, day) => `${works(who, post, day)}, la mattina dopo una notte.`,
      restAfterNights: (who, post, day, lastNight) =>
        `${works(who, post, day)}, ma dopo la serie di notti che termina ${w.on(lastNight)} servono due giorni liberi.`,
      restAfterNightAfternoon: (who, post, day) =>
        `${works(who, post, day)}, ma dopo una notte seguita da un pomeriggio serve un giorno libero.`,
      together: (who, post, day, colleague) =>
        `${works(who, post, day)}, ma può lavorare solo insieme a ${colleague}.`,
      apart: (who, post, day, colleague) =>
        `${works(who, post, day)} con ${colleague}, ma non possono lavorare insieme.`,
      frozen: (who, day, posts, kept) =>
        `${who} ${has(posts)} ${w.on(day)}, ma quel giorno è congelato ${kept.length > 0 ? `con ${w.list(kept.map(shift))}` : 'senza turni'}.`,
    };
  },
);

export type ViolationPhrases = ReturnType<typeof VIOLATIONS.en>;
