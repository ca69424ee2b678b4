import type { Period } from '../calendar/days.ts';
import { OPTIONAL_RULES, type OptionalRule } from '../limits.ts';
import type { Particulars } from './conflicts.ts';
import { type Language, page, type Page } from './language.ts';
import type { Words } from './words.ts';

/** One breach: what was found in a period, against the limit. Both are counts, or minutes. */
export interface Finding {
  who: string;
  period: Period;
  found: number;
  limit: number;
  /** The codes in question. */
  shifts?: string[];
}

/** All that is ever said of an optional rule. */
export interface RuleWords {
  label: string;
  help: string;
  /** What follows a person's name in an explanation. */
  asks(particulars: Particulars, w: Words): string;
  broken(finding: Finding, w: Words): string;
}

const must = ({ verb }: Particulars): string => verb('deve', 'devono');
const can = ({ verb }: Particulars): string => verb('può', 'possono');

export const OPTIONAL_WORDS: Record<OptionalRule, Page<RuleWords>> = {
  minConsecutiveDays: page<RuleWords>(
    {
      label: 'Fewest working days in a row',
      help: 'With 2, nobody works a lone day.',
      asks: ({ limit }) => `must work at least ${limit} days in a row`,
      broken: ({ who, period, found, limit }, w) =>
        `${who} works only ${w.count(found, 'day', 'days in a row')} ${w.during(period)}; the minimum is ${limit}.`,
    },
    {
      label: 'Minimo di giorni consecutivi',
      help: 'Con 2, nessuno lavora un giorno isolato.',
      asks: (p) => `${must(p)} lavorare almeno ${p.limit} giorni di fila`,
      broken: ({ who, period, found, limit }, w) =>
        `${who} lavora solo ${w.count(found, 'giorno', 'giorni di fila')} ${w.during(period)}; il minimo è ${limit}.`,
    },
  ),
  minConsecutiveDaysOff: page<RuleWords>(
    {
      label: 'Fewest days off in a row',
      help: 'Days on which no shift starts.',
      asks: ({ limit }) => `must have at least ${limit} days off in a row`,
      broken: ({ who, period, found, limit }, w) =>
        `${who} has only ${w.count(found, 'day off', 'days off in a row')} ${w.during(period)}; the minimum is ${limit}.`,
    },
    {
      label: 'Minimo di giorni liberi consecutivi',
      help: 'Giorni in cui non inizia alcun turno.',
      asks: (p) => `${must(p)} avere almeno ${p.limit} giorni liberi di fila`,
      broken: ({ who, period, found, limit }, w) =>
        `${who} ha solo ${w.count(found, 'giorno libero', 'giorni liberi di fila')} ${w.during(period)}; il minimo è ${limit}.`,
    },
  ),
  maxWeekends: page<RuleWords>(
    {
      label: 'Most weekends worked',
      help: 'In one roster. A Saturday and its Sunday count once.',
      asks: ({ limit }, w) => `may work at most ${w.count(limit, 'weekend', 'weekends')}`,
      broken: ({ who, period, found, limit }, w) =>
        `${who} works ${w.count(found, 'weekend', 'weekends')} ${w.during(period)}; the limit is ${limit}.`,
    },
    {
      label: 'Massimo di weekend lavorati',
      help: 'In un piano. Sabato e domenica contano una volta sola.',
      asks: (p) => `${can(p)} lavorare al massimo ${p.limit} weekend`,
      broken: ({ who, period, found, limit }, w) =>
        `${who} lavora ${found} weekend ${w.during(period)}; il limite è ${limit}.`,
    },
  ),
  minTotalHours: page<RuleWords>(
    {
      label: 'Fewest hours in a roster',
      help: 'From its first day to its last, absences included.',
      asks: ({ limit }, w) => `must work at least ${w.hours(limit)} in all`,
      broken: ({ who, period, found, limit }, w) =>
        `${who} has ${w.hours(found)} worked or credited ${w.during(period)}; the minimum is ${w.hours(limit)}.`,
    },
    {
      label: 'Minimo di ore nel piano',
      help: "Dal primo all'ultimo giorno, assenze comprese.",
      asks: (p, w) => `${must(p)} lavorare almeno ${w.hours(p.limit)} in tutto`,
      broken: ({ who, period, found, limit }, w) =>
        `${who} ha ${w.hours(found)} tra ore lavorate e accreditate ${w.during(period)}; il minimo è ${w.hours(limit)}.`,
    },
  ),
  maxTotalHours: page<RuleWords>(
    {
      label: 'Most hours in a roster',
      help: 'From its first day to its last, absences included.',
      asks: ({ limit }, w) => `may work at most ${w.hours(limit)} in all`,
      broken: ({ who, period, found, limit }, w) =>
        `${who} has ${w.hours(found)} worked or credited ${w.during(period)}; the limit is ${w.hours(limit)}.`,
    },
    {
      label: 'Massimo di ore nel piano',
      help: "Dal primo all'ultimo giorno, assenze comprese.",
      asks: (p, w) => `${can(p)} lavorare al massimo ${w.hours(p.limit)} in tutto`,
      broken: ({ who, period, found, limit }, w) =>
        `${who} ha ${w.hours(found)} tra ore lavorate e accreditate ${w.during(period)}; il limite è ${w.hours(limit)}.`,
    },
  ),
  maxShifts: page<RuleWords>(
    {
      label: 'Most shifts of each kind',
      help: 'In one roster. 0 rules a shift out.',
      asks: ({ verb, what }) => `${verb('has', 'have')} a cap on some shifts (${what})`,
      broken: ({ who, period, found, limit, shifts = [] }, w) =>
        `${who} works shift ${shifts[0]} ${w.count(found, 'time', 'times')} ${w.during(period)}; the limit is ${limit}.`,
    },
    {
      label: 'Massimo di turni per tipo',
      help: 'In un piano. Con 0 il turno è escluso.',
      asks: ({ verb, what }) => `${verb('ha', 'hanno')} un tetto su alcuni turni (${what})`,
      broken: ({ who, period, found, limit, shifts = [] }, w) =>
        `${who} fa il turno ${shifts[0]} ${w.count(found, 'volta', 'volte')} ${w.during(period)}; il limite è ${limit}.`,
    },
  ),
  forbiddenSuccessions: page<RuleWords>(
    {
      label: 'Forbidden successions',
      help: 'For each shift, those that may not follow it on the next day.',
      asks: ({ what }) => `may not work some shifts on the day after others (${what})`,
      broken: ({ who, period, shifts = [] }, w) =>
        `${who} works shift ${shifts[1]} ${w.on(period.to)}, which may not follow shift ${shifts[0]}.`,
    },
    {
      label: 'Successioni vietate',
      help: 'Per ogni turno, quelli che non possono seguirlo il giorno dopo.',
      asks: (p) => `non ${can(p)} fare certi turni il giorno dopo altri (${p.what})`,
      broken: ({ who, period, shifts = [] }, w) =>
        `${who} ha il turno ${shifts[1]} ${w.on(period.to)}, che non può seguire il turno ${shifts[0]}.`,
    },
  ),
  minWeeklyRestHours: page<RuleWords>(
    {
      label: 'Hours of weekly rest',
      help: 'Unbroken, in every 7 days. Afternoon, a day off, morning is often only 34.',
      asks: ({ limit }, w) => `must rest ${w.hours(limit)} without a break in every 7 days`,
      broken: ({ who, period, found, limit }, w) =>
        `${who} works ${w.on(period.to)} with no weekly rest in the 7 days up to then: the longest is ${w.hours(found)}, and the minimum is ${w.hours(limit)}.`,
    },
    {
      label: 'Ore di riposo settimanale',
      help: 'Consecutive, ogni 7 giorni. Pomeriggio, riposo, mattina spesso sono solo 34.',
      asks: (p, w) => `${must(p)} riposare ${w.hours(p.limit)} consecutive ogni 7 giorni`,
      broken: ({ who, period, found, limit }, w) =>
        `${who} lavora ${w.on(period.to)} senza un riposo settimanale negli ultimi 7 giorni: il più lungo è di ${w.hours(found)}, il minimo è ${w.hours(limit)}.`,
    },
  ),
};

/** For the catalogue's tables that have a phrase for every rule or limit. */
export const byOptionalRule = <Phrase>(
  language: Language,
  phraseOf: (words: RuleWords) => Phrase,
): Record<OptionalRule, Phrase> =>
  Object.fromEntries(
    OPTIONAL_RULES.map((rule) => [rule, phraseOf(OPTIONAL_WORDS[rule][language])]),
  ) as Record<OptionalRule, Phrase>;
