import type { Ineligibility } from '../check/eligibility.ts';
import type { Post } from '../instance/instance.ts';
import type { HardRule } from '../names.ts';
import { page } from './language.ts';
import { byOptionalRule } from './optional-rules.ts';
import type { Words } from './words.ts';

export type DemandRule = 'coverage' | 'overstaffing';
export type PersonalRule = Exclude<HardRule, DemandRule>;

/** What a requirement says of a person: its rule, or the way in which that rule applies. */
export type Topic =
  | Exclude<PersonalRule, 'eligibility' | 'lock'>
  | Ineligibility
  | 'onlyShifts'
  | 'noShifts'
  | 'absentHours'
  | 'must'
  | 'forbid'
  | 'leastHours';

export interface Particulars {
  /** Picks the form of a verb for one person or for several. */
  verb: (one: string, many: string) => string;
  /** "on 3 March", "in March 2027". */
  when: string;
  /** The shifts, wards or colleague in question. */
  what: string;
  /** A count, or minutes. */
  limit: number;
  /** The minutes by which a month may move the balance. */
  leeway: number;
}

type Predicates = Record<Topic, (particulars: Particulars) => string>;

/** What follows a person's name in a requirement. None gives the reason for an absence. */
export const REQUIREMENTS = page<(w: Words) => Predicates>(
  (w) => {
    const nights = (count: number): string => w.count(count, 'night', 'nights');
    const rests = (count: number): string => w.count(count, 'short rest', 'short rests');
    return {
      ...byOptionalRule('en', (rule) => (p: Particulars) => rule.asks(p, w)),
      together: ({ what, when }) => `may work only together with ${what} ${when}`,
      apart: ({ what, when }) => `may not share a shift with ${what} ${when}`,
      absence: ({ verb, when }) => `${verb('is', 'are')} absent ${when}`,
      absentHours: ({ verb, when }) => `${verb('is', 'are')} absent for some hours ${when}`,
      nightBeforeAbsence: ({ verb, when }) =>
        `${verb('is', 'are')} absent ${when}, so cannot work the night before`,
      must: ({ verb, what, when }) => `${verb('is', 'are')} locked on ${what} ${when}`,
      forbid: ({ verb, what, when }) => `${verb('is', 'are')} locked off ${what} ${when}`,
      contract: ({ verb, when }) => `${verb('is', 'are')} not under contract ${when}`,
      nights: ({ verb }) => `${verb('does', 'do')} not work nights`,
      disabled: ({ what }) => `cannot work ${what}, which the ward does not run`,
      role: ({ verb, what }) => `${verb('has', 'have')} a role that does not work ${what}`,
      ward: ({ verb, what }) => `${verb('belongs', 'belong')} to a ward that is not pooled with ${what}`,
      demand: ({ what, when }) => `cannot work ${what} ${when}, as it has no place for their role`,
      onlyShifts: ({ what }) => `may work only ${what}`,
      noShifts: ({ verb, when }) => `${verb('has', 'have')} no shift open to them ${when}`,
      oneShiftPerDay: () => 'may work only one shift a day',
      overlap: () => 'may not start a shift before the previous one ends',
      maxWeeklyHours: ({ limit }) => `may work at most ${w.hours(limit)} a week`,
      maxMonthlyHours: ({ limit, when }) => `may work at most ${w.hours(limit)} ${when}`,
      maxBalanceChange: ({ limit, leeway, when }) =>
        `may work at most ${w.hours(limit)} ${when} (${w.hours(leeway)} above the hours due)`,
      leastHours: ({ limit, leeway, when }) =>
        `must work at least ${w.hours(limit)} ${when} (${w.hours(leeway)} below the hours due)`,
      maxNightsPerWeek: ({ limit }) => `may work at most ${nights(limit)} a week`,
      maxNightsPerMonth: ({ limit, when }) => `may work at most ${nights(limit)} ${when}`,
      maxConsecutiveNights: ({ limit }) => `may work at most ${nights(limit)} in a row`,
      maxConsecutiveDays: ({ limit }) => `may work at most ${w.count(limit, 'day', 'days')} in a row`,
      maxShortRestsPerMonth: ({ limit, when }) => `may have at most ${rests(limit)} ${when}`,
      maxConsecutiveShortRests: ({ limit }) => `may have at most ${rests(limit)} in a row`,
      maxCrossShiftsPerMonth: ({ limit, when }) =>
        `may work at most ${w.count(limit, 'shift', 'shifts')} in other wards ${when}`,
      minRestDaysIn14: ({ limit }) => `must have ${w.count(limit, 'rest day', 'rest days')} in any 14 days`,
      nightThenMorning: () => 'may not work a morning after a night',
      restAfterNights: () => 'must have two days off after two or more nights in a row',
      restAfterNightAfternoon: () => 'must have a day off after a night and then an afternoon',
      frozen: ({ when }) => `must keep what is frozen ${when}`,
    };
  },
  (w) => {
    const nights = (count: number): string => w.count(count, 'notte', 'notti');
    const rests = (count: number): string => w.count(count, 'riposo breve', 'riposi brevi');
    const can = ({ verb }: Particulars): string => verb('può', 'possono');
    const must = ({ verb }: Particulars): string => verb('deve', 'devono');
    const absent = ({ verb }: Particulars): string => verb('è assente', 'sono assenti');
    const has = ({ verb }: Particulars): string => verb('ha', 'hanno');
    return {
      ...byOptionalRule('it', (rule) => (p: Particulars) => rule.asks(p, w)),
      together: (p) => `${can(p)} lavorare solo insieme a ${p.what} ${p.when}`,
      apart: (p) => `non ${can(p)} fare lo stesso turno di ${p.what} ${p.when}`,
      absence: (p) => `${absent(p)} ${p.when}`,
      absentHours: (p) => `${absent(p)} per alcune ore ${p.when}`,
      nightBeforeAbsence: (p) => `${absent(p)} ${p.when}, quindi non ${can(p)} fare la notte precedente`,
      must: (p) => `${has(p)} un blocco che impone ${p.what} ${p.when}`,
      forbid: (p) => `${has(p)} un blocco che esclude ${p.what} ${p.when}`,
      contract: (p) => `non ${p.verb('è', 'sono')} sotto contratto ${p.when}`,
      nights: (p) => `non ${p.verb('lavora', 'lavorano')} di notte`,
      disabled: (p) => `non ${can(p)} fare ${p.what}, che il reparto non prevede`,
      role: (p) => `${has(p)} un ruolo che non prevede ${p.what}`,
      ward: (p) => `${p.verb('è', 'sono')} di un reparto che non condivide il personale con ${p.what}`,
      demand: (p) => `non ${can(p)} fare ${p.what} ${p.when}, perché non ha posti per quel ruolo`,
      onlyShifts: (p) => `${can(p)} fare solo ${p.what}`,
      noShifts: (p) => `non ${has(p)} turni possibili ${p.when}`,
      oneShiftPerDay: (p) => `${can(p)} fare un solo turno al giorno`,
      overlap: (p) => `non ${can(p)} iniziare un turno prima che finisca il precedente`,
      maxWeeklyHours: (p) => `${can(p)} lavorare al massimo ${w.hours(p.limit)} a settimana`,
      maxMonthlyHours: (p) => `${can(p)} lavorare al massimo ${w.hours(p.limit)} ${p.when}`,
      maxBalanceChange: (p) =>
        `${can(p)} lavorare al massimo ${w.hours(p.limit)} ${p.when} (${w.hours(p.leeway)} oltre il dovuto)`,
      leastHours: (p) =>
        `${must(p)} lavorare almeno ${w.hours(p.limit)} ${p.when} (${w.hours(p.leeway)} meno del dovuto)`,
      maxNightsPerWeek: (p) => `${can(p)} fare al massimo ${nights(p.limit)} a settimana`,
      maxNightsPerMonth: (p) => `${can(p)} fare al massimo ${nights(p.limit)} ${p.when}`,
      maxConsecutiveNights: (p) => `${can(p)} fare al massimo ${nights(p.limit)} di fila`,
      maxConsecutiveDays: (p) =>
        `${can(p)} lavorare al massimo ${w.count(p.limit, 'giorno', 'giorni')} di fila`,
      maxShortRestsPerMonth: (p) => `${can(p)} avere al massimo ${rests(p.limit)} ${p.when}`,
      maxConsecutiveShortRests: (p) => `${can(p)} avere al massimo ${rests(p.limit)} di fila`,
      maxCrossShiftsPerMonth: (p) =>
        `${can(p)} fare al massimo ${w.count(p.limit, 'turno', 'turni')} fuori reparto ${p.when}`,
      minRestDaysIn14: (p) => `${must(p)} avere ${w.count(p.limit, 'giorno', 'giorni')} di riposo ogni 14`,
      nightThenMorning: (p) => `non ${can(p)} fare la mattina dopo una notte`,
      restAfterNights: (p) => `${must(p)} avere due giorni liberi dopo due o più notti di fila`,
      restAfterNightAfternoon: (p) =>
        `${must(p)} avere un giorno libero dopo una notte seguita da un pomeriggio`,
      frozen: (p) => `${must(p)} mantenere quanto è congelato ${p.when}`,
    };
  },
);

/** The rest of an explanation: the demand, the counts, and what joins them. */
export const CONFLICTS = page(
  (w: Words) => {
    const kinds = { morning: 'Morning shift', afternoon: 'Afternoon shift', night: 'Night shift' };
    const place = ({ shift, ward, kind }: Post): string =>
      `${shift.name ? 'Shift' : kinds[kind]} ${w.shift(shift)} in ward ${w.ward(ward)}`;
    const people = (count: number): string => w.count(count, 'person', 'people');
    const nights = (count: number): string => w.count(count, 'night', 'nights');
    return {
      /** Who a demand line asks for. */
      fitting: (roles: string[], skill: string | undefined) =>
        `as ${w.either(roles)}${skill === undefined ? '' : ` with the skill ${skill}`}`,
      /** A number of people that may differ from day to day. */
      headcount: (least: number, most: number) => (least < most ? `${least}–${people(most)}` : people(most)),
      coverage: (post: Post, when: string, headcount: string, fitting: string) =>
        `${place(post)} needs ${headcount} ${fitting} ${when}`,
      overstaffing: (post: Post, when: string, headcount: string, fitting: string) =>
        `${place(post)} takes at most ${headcount} ${fitting} ${when}`,
      onDays: (days: string) => `on ${days}`,
      creditCounts: 'Hours credited for absence count as worked',
      shift: (name: string) => `shift ${name}`,
      target: (shift: string | undefined, ward: string | undefined, isRequired: boolean) =>
        (shift === undefined ? (isRequired ? 'a shift' : 'every shift') : `shift ${shift}`) +
        (ward === undefined ? '' : ` in ward ${ward}`),
      others: (count: number) => `${count} others`,
      otherDays: (count: number) => `on ${w.count(count, 'other day', 'other days')}`,
      everyDay: (during: string) => `every day ${during}`,
      credited: (minutes: number) => `, counting ${w.hours(minutes)} credited for absence`,
      fixed: (who: string, shifts: string) => `${who} already has ${shifts}`,
      tally: (count: number, when: string) => `${w.count(count, 'shift', 'shifts')} ${when}`,
      nightTally: (count: number, when: string) => `${nights(count)} ${when}`,
      past: {
        frozen: 'Frozen days are part of the reason',
        earlier: 'Days worked before this roster are part of the reason',
        later: 'Shifts fixed after this roster are part of the reason',
        several: 'Days that can no longer change are part of the reason',
      },
      clash: 'These requirements cannot all hold',
      onlyAvailable: (count: number) =>
        count === 0 ? ', but nobody can take it' : `, but only ${people(count)} can take it`,
      nightsEach: (needed: number, fitting: string, count: number, each: number) =>
        `${w.count(needed, 'night needs', 'nights need')} someone ${fitting}, but ${people(count)} may work ${each} each: ${count * each} in all`,
      tooFewPeople: (needed: number, available: number, when: string) =>
        `${w.count(needed, 'person is', 'people are')} needed ${when}, but ${available === 0 ? 'nobody is' : `only ${w.count(available, 'is', 'are')}`} available`,
      totals: {
        tooFewNights: (needed: number, available: number, fitting: string) =>
          `${w.count(needed, 'night needs', 'nights need')} someone ${fitting}, but the staff can work at most ${available}`,
        tooFewShifts: (needed: number, available: number, fitting: string) =>
          `${w.count(needed, 'shift needs', 'shifts need')} someone ${fitting}, but the staff can work at most ${available}`,
        tooFewMinutes: (needed: number, available: number, fitting: string) =>
          `The shifts need ${w.hours(needed)} of work ${fitting}, but the staff can work at most ${w.hours(available)}`,
      },
      tooLittleWork: (needed: number, available: number, byFar: boolean) =>
        `There are ${byFar ? 'far ' : ''}more staff than the demand needs: together they must work at least ${w.hours(needed)}, but the shifts have room for only ${w.hours(available)}`,
      tooFewHoursOpen: (who: string, needed: number, available: number) =>
        `${who} must still work ${w.hours(needed)}, but can be given at most ${w.hours(available)}`,
      moreDemand: (count: number) =>
        `${w.count(count, 'more line of demand plays', 'more lines of demand play')} a part`,
      moreRules: (rules: string) => `Also involved: ${rules}`,
      unknown: 'No legal roster was found, but nothing proves that there is none: more time may find one',
      nearest: (rules: string) => `The nearest roster breaks ${rules}`,
      breaches: (label: string, count: number) => `“${label}” ${count === 1 ? 'once' : `${count} times`}`,
      blocker: (label: string, count: number, example: string) =>
        count === 1 ? `${label}: ${example}` : `${label}, broken ${count} times. For example: ${example}`,
    };
  },
  (w) => {
    const kinds = { morning: 'di mattina ', afternoon: 'di pomeriggio ', night: 'di notte ' };
    const place = ({ shift, ward, kind }: Post): string =>
      `Il turno ${shift.name ? '' : kinds[kind]}${w.shift(shift)} del reparto ${w.ward(ward)}`;
    const people = (count: number): string => w.count(count, 'persona', 'persone');
    const nights = (count: number): string => w.count(count, 'notte', 'notti');
    return {
      fitting: (roles, skill) =>
        `con ruolo ${w.either(roles)}${skill === undefined ? '' : ` e competenza ${skill}`}`,
      headcount: (least, most) => (least < most ? `${least}–${people(most)}` : people(most)),
      coverage: (post, when, headcount, fitting) => `${place(post)} richiede ${headcount} ${fitting} ${when}`,
      overstaffing: (post, when, headcount, fitting) =>
        `${place(post)} ammette al massimo ${headcount} ${fitting} ${when}`,
      onDays: (days) => `nei giorni ${days}`,
      creditCounts: 'Le ore accreditate per assenza valgono come lavorate',
      shift: (name) => `il turno ${name}`,
      target: (shift, ward, isRequired) =>
        (shift === undefined ? (isRequired ? 'un turno' : 'ogni turno') : `il turno ${shift}`) +
        (ward === undefined ? '' : ` nel reparto ${ward}`),
      others: (count) => `altre ${count} persone`,
      otherDays: (count) => (count === 1 ? 'in un altro giorno' : `in altri ${count} giorni`),
      everyDay: (during) => `ogni giorno ${during}`,
      credited: (minutes) => `, contando ${w.hours(minutes)} di assenza accreditata`,
      fixed: (who, shifts) => `${who} ha già ${shifts}`,
      tally: (count, when) => `${w.count(count, 'turno', 'turni')} ${when}`,
      nightTally: (count, when) => `${nights(count)} ${when}`,
      past: {
        frozen: 'Contano anche i giorni congelati',
        earlier: 'Contano anche i giorni lavorati prima di questo piano',
        later: 'Contano anche i turni già fissati dopo questo piano',
        several: 'Contano anche i giorni non più modificabili',
      },
      clash: 'Questi vincoli sono incompatibili',
      onlyAvailable: (count) =>
        count === 0
          ? ', ma nessuno può coprirlo'
          : `, ma solo ${w.count(count, 'persona può', 'persone possono')} coprirlo`,
      nightsEach: (needed, fitting, count, each) =>
        `Bisogna coprire ${nights(needed)} ${fitting}, ma ${count} persone possono farne ${each} a testa: ${count * each} in tutto`,
      tooFewPeople: (needed, available, when) =>
        `${needed === 1 ? 'Serve' : 'Servono'} ${people(needed)} ${when}, ma ${available === 0 ? 'nessuno è disponibile' : `solo ${w.count(available, 'è disponibile', 'sono disponibili')}`}`,
      totals: {
        tooFewNights: (needed, available, fitting) =>
          `Bisogna coprire ${nights(needed)} ${fitting}, ma il personale può farne al massimo ${available}`,
        tooFewShifts: (needed, available, fitting) =>
          `Bisogna coprire ${w.count(needed, 'turno', 'turni')} ${fitting}, ma il personale può farne al massimo ${available}`,
        tooFewMinutes: (needed, available, fitting) =>
          `Servono ${w.hours(needed)} di lavoro ${fitting}, ma il personale può farne al massimo ${w.hours(available)}`,
      },
      tooLittleWork: (needed, available, byFar) =>
        `C'è ${byFar ? 'molto ' : ''}più personale di quanto ne serva: in tutto deve lavorare almeno ${w.hours(needed)}, ma nei turni c'è posto solo per ${w.hours(available)}`,
      tooFewHoursOpen: (who, needed, available) =>
        `${who} deve ancora lavorare ${w.hours(needed)}, ma può farne al massimo ${w.hours(available)}`,
      moreDemand: (count) =>
        count === 1
          ? "Conta anche un'altra voce del fabbisogno"
          : `Contano anche altre ${count} voci del fabbisogno`,
      moreRules: (rules) => `Incidono inoltre: ${rules}`,
      unknown:
        'Non è stato trovato un piano regolare, ma nulla dimostra che non esista: con più tempo si potrebbe trovarne uno',
      nearest: (rules) => `Il piano che ci va più vicino viola ${rules}`,
      breaches: (label, count) => `«${label}» ${count === 1 ? 'una volta' : `${count} volte`}`,
      blocker: (label, count, example) =>
        count === 1 ? `${label}: ${example}` : `${label}, ${count} violazioni. Per esempio: ${example}`,
    };
  },
);
