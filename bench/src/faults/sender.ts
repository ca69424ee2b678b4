import { dateOf, dayOf, type StaffEntry } from '@turnario/roster';
import type { Random } from '../random.ts';
import type { TrialClinic } from './clinic.ts';
import { MONTH } from './stage.ts';

/** How many of a sender's absences, and of its preferences, stand at once. More would leave no roster to repair. */
const MOST_STANDING = 3;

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

  async send(count: number): Promise<void> {
    while (count-- > 0) await this.sendNext();
  }

  /** Its first requests are one of each kind, so that the shortest run has them all. */
  private async sendNext(): Promise<void> {
    const { random } = this;
    const kinds = ['absence', 'adjustment', 'preference', 'rename'] as const;
    const kind = kinds[this.sent++] ?? (random.chance(0.5) ? 'absence' : random.pick(kinds));
    const day = dayOf(`${MONTH}-01`) + random.between(0, 27);
    await this[kind](random.pick(this.people), day, `${this.name}-${this.sent}`);
  }

  private toTakeBack(standing: string[]): string | undefined {
    return this.random.chance(standing.length / MOST_STANDING) ? standing.shift() : undefined;
  }

  private async absence({ id: employee }: StaffEntry, day: number, id: string): Promise<void> {
    const { clinic, name } = this;
    const old = this.toTakeBack(this.absences);
    if (old) {
      const withdrawal = clinic.hrEvent('absence.withdrawn', { id: old });
      await clinic.tell(name, withdrawal, () => ({ fact: `absence.withdrawn ${old}` }));
      return;
    }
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
