import { GRID_PAGE, type Language, type Words, words } from '@turnario/roster/pages';
import type { DayRequest, Line, Month, Person, PersonDay, Post, Total } from './month.ts';

/** A month's things in words, for the grid and the panel alike. */
export class Wording {
  readonly say: typeof GRID_PAGE.en;
  readonly w: Words;
  private readonly dates: Map<string, string>;

  constructor(
    readonly month: Month,
    language: Language,
  ) {
    this.say = GRID_PAGE[language];
    this.w = words(language);
    this.dates = new Map(
      month.roster.days.map(({ date }) => [date, this.w.fullDate(date).replace(/ \d+$/, '')]),
    );
  }

  /** "Sunday 14 March". */
  date(date: string): string {
    return this.dates.get(date) ?? date;
  }

  ward(id: string): string {
    return this.month.ward(id)?.name ?? id;
  }

  /** "Night 21:00–07:00", with its ward unless that is `home`. */
  post(post: Post, home: string): string {
    const shift = this.month.shift(post);
    const name = shift ? `${shift.name} ${shift.start}–${shift.end}` : post.shift;
    return post.ward === home ? name : `${name}, ${this.ward(post.ward)}`;
  }

  state({ assignment, state, isEmployed }: PersonDay, home: string): string {
    if (assignment) return this.post(assignment, home);
    return isEmployed ? this.say.states[state as 'R' | 'SN' | 'F'] : this.say.notEmployed;
  }

  request({ kind, shift, ward }: DayRequest, home: string): string {
    const name =
      shift === undefined ? this.say.anyShift : (this.month.shift({ shift, ward: home })?.name ?? shift);
    return this.say.requests[kind](
      ward === undefined || ward === home ? name : `${name}, ${this.ward(ward)}`,
    );
  }

  /** What else there is to say of a day. Never why someone is absent. */
  notes({ vacated, published, absences, requests }: PersonDay, home: string): string[] {
    const { say } = this;
    const before = published && (published.assignment ? this.post(published.assignment, home) : say.states.R);
    return [
      ...(vacated ? [say.vacated(this.post(vacated, home))] : []),
      ...(before ? [say.published(before)] : []),
      ...absences.flatMap(({ start, end }) => (start && end ? say.awayHours(start, end) : [])),
      ...requests.map((request) => this.request(request, home)),
    ];
  }

  role(id: string): string {
    return this.month.roster.roles.find((role) => role.id === id)?.name ?? id;
  }

  /** Whom a line asks for. */
  wanted({ roles, skill }: Line): string {
    const who = roles.map((role) => this.role(role)).join(' / ');
    return skill ? `${who} (${skill})` : who;
  }

  coverage(line: Line, date: string): string {
    const demand = line.days[this.month.indexOf(date)];
    if (!demand) return this.say.noDemand;
    const [excess, priced] = [this.month.excess(line, date), this.month.pricedExcess(line, date)];
    const present = this.say.present(demand.present, demand.wanted ?? demand.min);
    const off = (by: number): string =>
      `${present}: ${by < 0 ? this.say.missing(-by) : this.say.tooMany(by)}`;
    if (excess !== 0) return off(excess);
    return priced === 0 ? present : `${off(priced)} (${this.say.atACost})`;
  }

  /** A total as its cell shows it, and in full. */
  total({ id }: Person, total: Total): { figure: string; text: string } {
    const { say, w } = this;
    const account = this.month.accounts.get(id);
    if (!account) return { figure: '', text: '' };
    const clock = (hours: string): string => hours.replace(/ h$/, ' h 00').replace(' h ', ':');
    if (total === 'hours') {
      const hours = w.hours(account.paidMinutes + account.creditMinutes);
      return { figure: clock(hours), text: say.ofDue(hours, w.hours(account.dueMinutes)) };
    }
    if (total === 'balance') {
      const text = w.signedHours(account.finalBalanceMinutes);
      return { figure: clock(text), text };
    }
    const [figure, fair] = [String(account[total]), account.fairShares[total]];
    const share =
      fair &&
      say.toDate(w.number(Math.round(fair.count * 10) / 10), w.number(Math.round(fair.share * 10) / 10));
    return { figure, text: share ? `${figure} (${share})` : figure };
  }
}
