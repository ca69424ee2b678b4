import type { Day, Period } from '../calendar/days.ts';
import type { Post } from '../instance/instance.ts';
import { page } from './language.ts';
import { postName } from './violations.ts';
import type { Words } from './words.ts';

export interface PenaltyPhrases {
  shortRest(who: string, day: Day, minutes: number, least: number): string;
  consecutiveNights(who: string, day: Day): string;
  singleNightRecovery(who: string, day: Day, night: Day): string;
  nightThenAfternoon(who: string, day: Day): string;
  hoursOver(who: string, month: Period, minutes: number): string;
  hoursUnder(who: string, month: Period, minutes: number): string;
  finalBalance(who: string, minutes: number): string;
  crossWard(who: string, post: Post, day: Day): string;
  nightFairness(who: string, count: number, share: number): string;
  weekendFairness(who: string, count: number, share: number): string;
  want(who: string, target: string, day: Day): string;
  avoid(who: string, target: string, day: Day): string;
  removed(who: string, shift: string, day: Day): string;
  added(who: string, shift: string, day: Day): string;
}

/** The sentence for each cost in the objective. */
export const PENALTIES = page<(w: Words) => PenaltyPhrases>(
  (w) => ({
    shortRest: (who, day, minutes, least) =>
      `${who} rests ${w.hours(minutes)} before the shift ${w.on(day)}; a full rest is ${w.hours(least)}.`,
    consecutiveNights: (who, day) => `${who} works another night in a row ${w.on(day)}.`,
    singleNightRecovery: (who, day, night) =>
      `${who} is back at work ${w.on(day)}, with less than two days off after the night ${w.on(night)}.`,
    nightThenAfternoon: (who, day) => `${who} works the afternoon after a night ${w.on(day)}.`,
    hoursOver: (who, month, minutes) =>
      `${who} has ${w.hours(minutes)} more than is due ${w.inMonth(month.from)}.`,
    hoursUnder: (who, month, minutes) =>
      `${who} has ${w.hours(minutes)} less than is due ${w.inMonth(month.from)}.`,
    finalBalance: (who, minutes) => `${who} ends with a balance of ${w.signedHours(minutes)}.`,
    crossWard: (who, post, day) =>
      `${who} works shift ${postName(w, post)} ${w.on(day)}, outside their own ward.`,
    nightFairness: (who, count, share) =>
      `${who} reaches ${w.count(count, 'night', 'nights')} to date; a fair share is ${w.number(share)}.`,
    weekendFairness: (who, count, share) =>
      `${who} reaches ${w.count(count, 'weekend shift', 'weekend shifts')} to date; a fair share is ${w.number(share)}.`,
    want: (who, target, day) => `${who} asked for ${target} ${w.on(day)}, and does not have it.`,
    avoid: (who, target, day) => `${who} asked not to work ${target} ${w.on(day)}, and does.`,
    removed: (who, shift, day) => `${who} no longer works shift ${shift} ${w.on(day)}.`,
    added: (who, shift, day) => `${who} now works shift ${shift} ${w.on(day)}.`,
  }),
  (w) => ({
    shortRest: (who, day, minutes, least) =>
      `${who} riposa ${w.hours(minutes)} prima del turno che inizia ${w.on(day)}; il riposo pieno è di ${w.hours(least)}.`,
    consecutiveNights: (who, day) => `${who} fa un'altra notte di fila ${w.on(day)}.`,
    singleNightRecovery: (who, day, night) =>
      `${who} rientra ${w.on(day)}, con meno di due giorni liberi dopo la notte iniziata ${w.on(night)}.`,
    nightThenAfternoon: (who, day) => `${who} fa il pomeriggio dopo una notte ${w.on(day)}.`,
    hoursOver: (who, month, minutes) =>
      `${who} ha ${w.hours(minutes)} in più del dovuto ${w.inMonth(month.from)}.`,
    hoursUnder: (who, month, minutes) =>
      `${who} ha ${w.hours(minutes)} in meno del dovuto ${w.inMonth(month.from)}.`,
    finalBalance: (who, minutes) => `${who} chiude con un saldo di ${w.signedHours(minutes)}.`,
    crossWard: (who, post, day) =>
      `${who} ha il turno ${postName(w, post)} ${w.on(day)}, fuori dal suo reparto.`,
    nightFairness: (who, count, share) =>
      `${who} arriva a ${w.count(count, 'notte', 'notti')} in tutto; la quota equa è ${w.number(share)}.`,
    weekendFairness: (who, count, share) =>
      `${who} arriva a ${w.count(count, 'turno', 'turni')} in tutto tra weekend e festivi; la quota equa è ${w.number(share)}.`,
    want: (who, target, day) => `${who} ha chiesto ${target} ${w.on(day)}, ma non lo ha.`,
    avoid: (who, target, day) => `${who} ha chiesto di non fare ${target} ${w.on(day)}, ma lo fa.`,
    removed: (who, shift, day) => `${who} non ha più il turno ${shift} ${w.on(day)}.`,
    added: (who, shift, day) => `${who} ora ha il turno ${shift} ${w.on(day)}.`,
  }),
);
