import {
  Calendar,
  type Case,
  clockSpan,
  dateOf,
  dayOf,
  daysOf,
  monthOf,
  type Period,
  type StaffEntry,
  sumOf,
} from '@turnario/roster';
import { Random } from './random.ts';
import { SKILL, type Style, type StyleName, STYLES, type Team } from './styles.ts';

export interface Recipe {
  wards: number;
  style?: StyleName;
  /** Wards that lend each other staff. */
  wardsPerPool?: number;
  /** `YYYY-MM`. */
  month?: string;
  seed?: number;
}

/** Staff are hired until their hours pass the demand's by this factor. */
const SLACK = 1.05;
/** The default contract: 36 hours over six days. */
const HOURS_PER_WORKDAY = 6;
const HISTORY_DAYS = 14;
/** Locks keep clear of the first days, which history already constrains. */
const FIRST_LOCK_DAY = 4;

interface Draft {
  clinic: Case & Required<Pick<Case, 'absences' | 'locks' | 'preferences' | 'history'>>;
  style: Style;
  month: Period;
  workdaysIn: (period: Period) => number;
  random: Random;
}

/** A made-up clinic, staffed so that a legal month exists. The same recipe gives the same case. */
export function generateCase(recipe: Recipe): Case {
  const { style: styleName = 'three-shift', wardsPerPool = 3, seed = 1 } = recipe;
  const style = STYLES[styleName];
  const month = monthOf(dayOf(`${recipe.month ?? '2027-05'}-01`));
  const calendar = new Calendar({});
  const wards = Array.from({ length: recipe.wards }, (_, i) => `W${i + 1}`);
  const pools = Array.from({ length: Math.ceil(wards.length / wardsPerPool) }, (_, i) =>
    wards.slice(i * wardsPerPool, (i + 1) * wardsPerPool),
  ).filter((pool) => pool.length > 1);
  const draft: Draft = {
    style,
    month,
    workdaysIn: (period) => daysOf(period).filter((day) => calendar.isWorkday(day, 6)).length,
    random: new Random(seed),
    clinic: {
      clinic: `${styleName}-${wards.length}`,
      horizon: { from: dateOf(month.from), to: dateOf(month.to) },
      shifts: structuredClone(style.shifts),
      roles: style.teams.map(({ role, demand }) => ({ id: role, shifts: Object.keys(demand), pools })),
      wards: wards.map((id) => ({ id })),
      staff: [],
      demand: [],
      absences: [],
      locks: [],
      preferences: [],
      history: [],
    },
  };
  for (const ward of wards) {
    for (const team of style.teams) addTeam(draft, ward, team);
    draft.clinic.demand.push(...structuredClone(style.extraDemand).map((line) => ({ ward, ...line })));
  }
  return draft.clinic;
}

function addTeam(draft: Draft, ward: string, team: Team): void {
  const { clinic, style, month, random, workdaysIn } = draft;
  // Some wards are busier by day than others.
  const mainShift = style.shifts[0]!.code;
  const demand = { ...team.demand, [mainShift]: team.demand[mainShift]! + (random.chance(0.3) ? 1 : 0) };
  for (const [shift, min] of Object.entries(demand)) {
    clinic.demand.push({ ward, shift, roles: [team.role], min });
  }
  const dailyHours = sumOf(style.shifts, ({ code, start, end, breakMinutes = 0 }) => {
    const span = clockSpan(start, end);
    return ((demand[code] ?? 0) * (span.end - span.start - breakMinutes)) / 60;
  });

  let hoursToHire = dailyHours * daysOf(month).length * SLACK;
  let leaveFrom = month.from + random.between(0, 6);
  for (let place = 0; hoursToHire > 0; place++) {
    const person = hire(draft, ward, team, place, hoursToHire);
    // A team takes leave in turns, and whoever has leave has no lock that could clash with it.
    const leave = { from: leaveFrom, to: Math.min(month.to, leaveFrom + random.between(2, 9)) };
    const takesLeave = leave.from <= month.to && random.chance(0.35);
    if (takesLeave) {
      clinic.absences.push({ employee: person.id, from: dateOf(leave.from), to: dateOf(leave.to) });
      leaveFrom = leave.to + random.between(2, 5);
    } else if (random.chance(0.2)) {
      const date = dateOf(month.from + FIRST_LOCK_DAY + ((place * 5) % 24));
      const lock = random.chance(0.5) ? { kind: 'must' as const, shift: mainShift, ward } : undefined;
      clinic.locks.push({ employee: person.id, date, kind: 'forbid', ...lock });
    }
    addPreferences(draft, person, team);
    addHistory(draft, person, place);
    const workdays = workdaysIn(month) - (takesLeave ? workdaysIn(leave) : 0);
    hoursToHire -= workdays * HOURS_PER_WORKDAY * person.fte;
  }
}

function hire(
  { clinic, random }: Draft,
  ward: string,
  team: Team,
  place: number,
  hoursToHire: number,
): StaffEntry & { fte: number } {
  // A core of full-timers keeps nights and skills coverable; a part-timer fills the last gap.
  const isCore = place < 5;
  const fte = isCore ? 1 : hoursToHire < 80 ? 0.5 : random.pick([1, 1, 1, 0.75, 0.5]);
  const worksNights = 'N' in team.demand && place !== 6;
  const person = {
    id: `S${String(clinic.staff.length + 1).padStart(4, '0')}`,
    role: team.role,
    ward,
    fte,
    skills: team.role === 'nurse' && (isCore || random.chance(0.3)) ? [SKILL] : [],
    balanceHours: random.between(-15, 15) + random.between(-10, 10),
    nightsToDate: worksNights ? Math.round(random.between(14, 18) * fte) : 0,
    weekendsToDate: Math.round(random.between(22, 27) * fte),
    rules: { canWorkNights: worksNights },
  };
  clinic.staff.push(person);
  return person;
}

function addPreferences({ clinic, month, random }: Draft, person: StaffEntry, team: Team): void {
  for (let left = random.between(0, 3); left > 0; left--) {
    const wish = { employee: person.id, date: dateOf(random.between(month.from, month.to)) };
    clinic.preferences.push(
      random.chance(0.7)
        ? { ...wish, kind: 'avoid', weight: random.between(1, 2) }
        : { ...wish, kind: 'want', shift: random.pick(Object.keys(team.demand)) },
    );
  }
}

function addHistory({ clinic, style, month }: Draft, person: StaffEntry, place: number): void {
  const cycle = person.rules?.canWorkNights ? style.rotation.withNights : style.rotation.daysOnly;
  // A part-timer's weekly cap has room for only the first shift of each cycle.
  const worked = person.fte === 1 ? cycle : cycle.map((state, i) => (i === 0 ? state : 'R'));
  for (const day of daysOf({ from: month.from - HISTORY_DAYS, to: month.from - 1 })) {
    const state = worked[(day + place) % worked.length]!;
    clinic.history.push({ employee: person.id, date: dateOf(day), state });
  }
}
