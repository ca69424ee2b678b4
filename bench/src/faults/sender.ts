import { dateOf, dayOf, type StaffEntry } from '@turnario/roster';
import type { Random } from '../random.ts';
import type { TrialClinic } from './clinic.ts';
import { MONTH } from './stage.ts';

/** How many of a sender's absences, and of its preferences, stand at once. More would leave no roster to repair. */
const MOST_STANDING = 3;
const KINDS = ['absence', 'adjustment', 'preference', 'rename'] as const;
const FIRST_DAY = dayOf(`${MONTH}-01`);
const OUTBREAK_DAY = 14;

/** An HR system and a coordinator who look after some of a clinic's people, one request at a time. */
export class Sender {
  private readonly absences: string[] = [];
  private readonly preferences: string[] = [];
  private sent = 0;

  constructor(
    private readonly name: string,
    private readonly clinic: TrialClinic,
    private readonly people: StaffEntry[],
    private readonly random: Random,
  ) {}

  /** So that the shortest run has a gap and a request of each kind: most of the ward falls sick on one day. */
  async open(): Promise<void> {
    const day = FIRST_DAY + OUTBREAK_DAY;
    for (const person of this.people.slice(1)) await this.report(person, day, this.nextId());
    for (const kind of KINDS.slice(1)) await this[kind](this.people[0]!, day, this.nextId());
  }

  async send(count: number): Promise<void> {
    const { random } = this;
    while (count-- > 0) {
      const kind = random.chance(0.5) ? 'absence' : random.pick(KINDS);
      await this[kind](random.pick(this.people), FIRST_DAY + random.between(0, 27), this.nextId());
    }
  }

  private nextId(): string {
    return `${this.name}-${++this.sent}`;
  }

  private toTakeBack(standing: string[]): string | undefined {
    return this.random.chance(standing.length / MOST_STANDING) ? standing.shift() : undefined;
  }

  private async absence(person: StaffEntry, day: number, id: string): Promise<void> {
    const old = this.toTakeBack(this.absences);
    if (!old) return this.report(person, day, id);
    const withdrawal = this.clinic.hrEvent('absence.withdrawn', { id: old });
    await this.clinic.tell(this.name, withdrawal, () => ({ fact: `absence.withdrawn ${old}` }));
  }

  private async report({ id: employee }: StaffEntry, day: number, id: string): Promise<void> {
    const { clinic, name } = this;
    const absence = { id, employee, from: dateOf(day), to: dateOf(day + this.random.between(0, 2)) };
    const report = clinic.hrEvent('absence.reported', { ...absence, kind: 'sick' });
    await clinic.tell(name, report, () => ({ fact: `absence.reported ${id}`, absence }));
    this.absences.push(id);
  }

  private async preference({ id: employee }: StaffEntry, day: number): Promise<void> {
    const { clinic, name } = this;
    const old = this.toTakeBack(this.preferences);
    if (old) {
      const removal = clinic.request('DELETE', `/preferences/${old}`);
      await clinic.tell(name, removal, () => ({ fact: `preference.removed ${old}` }));
      return;
    }
    const wish = clinic.request('POST', '/preferences', { employee, date: dateOf(day), kind: 'avoid' });
    this.preferences.push(await clinic.tell(name, wish, (id) => ({ fact: `preference.set ${id}` })));
  }

  /** A name is kept apart from the events, with the addresses that notices go to. */
  private async rename(entry: StaffEntry, _day: number, name: string): Promise<void> {
    await this.clinic.tell(this.name, this.clinic.hrEvent('staff.changed', { ...entry, name }), () => ({
      fact: `staff.changed ${entry.id}`,
      renamed: { employee: entry.id, name },
    }));
  }

  private async adjustment({ id: employee }: StaffEntry, _day: number, reason: string): Promise<void> {
    const balanceMinutes = this.random.between(1, 30) * this.random.pick([-1, 1]);
    const adjustment = { employee, balanceMinutes, reason };
    const request = this.clinic.request('POST', '/adjustments', { ...adjustment, month: MONTH });
    await this.clinic.tell(this.name, request, () => ({ adjustment }));
  }
}
