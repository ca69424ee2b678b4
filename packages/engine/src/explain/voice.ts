import {
  CONFLICTS,
  type Day,
  daysOf,
  type DemandLine,
  type Employee,
  FIXES,
  type HardRule,
  type Instance,
  type Language,
  type Lock,
  monthOf,
  type Period,
  type Reasons,
  REQUIREMENTS,
  type Roster,
  RULE_LABELS,
  sumOf,
  type Words,
  words,
} from '@turnario/roster';

/** Past these, a sentence counts the rest instead of listing them. */
const MOST_NAMES = 9;
const MOST_RUNS = 4;

export const sentence = (text: string): string => `${text}.`;

export const unique = <Item>(items: Iterable<Item>): Item[] => [...new Set(items)];

function runsOf(days: readonly Day[]): Period[] {
  const runs: Period[] = [];
  for (const day of unique(days).sort((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last?.to === day - 1) last.to = day;
    else runs.push({ from: day, to: day });
  }
  return runs;
}

/** The catalogue's pages for explanations in one language, with the names that one case uses. */
export class Voice {
  readonly w: Words;
  readonly say: ReturnType<typeof CONFLICTS.en>;
  readonly predicates: ReturnType<typeof REQUIREMENTS.en>;
  readonly fixes: ReturnType<typeof FIXES.en>;
  readonly labels: Record<HardRule, string>;

  constructor(
    readonly instance: Instance,
    readonly language: Language,
  ) {
    this.w = words(language);
    this.say = CONFLICTS[language](this.w);
    this.predicates = REQUIREMENTS[language](this.w);
    this.fixes = FIXES[language](this.w);
    this.labels = RULE_LABELS[language];
  }

  people(staff: readonly Employee[], most = MOST_NAMES): string {
    const names = unique(staff).map(({ name }) => name);
    if (names.length <= most) return this.w.list(names);
    return this.w.list([...names.slice(0, most - 1), this.say.others(names.length - most + 1)]);
  }

  /** "on 3 March and from 7 to 9 March". */
  days(days: readonly Day[], most = MOST_RUNS): string {
    const runs = runsOf(days);
    const all = runs.flatMap(daysOf);
    const isScattered =
      runs.every(({ from, to }) => to - from < 2) && all.length > 1 && all.length <= 2 * most;
    const month = monthOf(all[0] ?? 0);
    if (isScattered && all.at(-1)! <= month.to) {
      const numbers = all.slice(0, -1).map((day) => String(day - month.from + 1));
      return this.say.onDays(this.w.list([...numbers, this.w.date(all.at(-1)!)]));
    }
    const shown = runs.length > most ? runs.slice(0, most - 1) : runs;
    const rest = sumOf(runs.slice(shown.length), ({ from, to }) => to - from + 1);
    return this.w.list([
      ...shown.map((run) => this.w.during(run)),
      ...(rest ? [this.say.otherDays(rest)] : []),
    ]);
  }

  /** The same, for something that holds anew on each day. */
  eachDay(days: readonly Day[]): string {
    const isOneRun = runsOf(days).length === 1 && unique(days).length > 2;
    return isOneRun ? this.say.everyDay(this.days(days)) : this.days(days);
  }

  role(id: string): string {
    return this.w.role(this.instance.source.roles.find((role) => role.id === id)!);
  }

  fitting({ roles, skill }: Pick<DemandLine, 'roles' | 'skill'>): string {
    return this.say.fitting(
      roles.map((id) => this.role(id)),
      skill,
    );
  }

  /** What a lock names. */
  target(lock: Lock): string {
    const { shifts, wards } = this.instance.source;
    const shift = shifts.find(({ code }) => code === lock.shift);
    const ward = wards.find(({ id }) => id === lock.ward);
    return this.say.target(shift && this.w.shift(shift), ward && this.w.ward(ward), lock.kind === 'must');
  }
}

export type Told = Reasons & Pick<Roster, 'translations'>;

/** What `tell` says in the first language, with its translations into the others. */
export function toldIn(languages: Language[], instance: Instance, tell: (voice: Voice) => Reasons): Told {
  const [own, ...others] = languages;
  const translations = others.map((language) => ({ language, ...tell(new Voice(instance, language)) }));
  return { ...tell(new Voice(instance, own!)), ...(translations.length > 0 && { translations }) };
}
