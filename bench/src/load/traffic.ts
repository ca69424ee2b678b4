import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { dateOf } from '@turnario/roster';
import type { HrEvent } from '../hr-system.ts';
import type { Random } from '../random.ts';
import { randomSickCall } from '../sick-calls.ts';
import { EVE, type LoadedClinic } from './clinics.ts';

/** Of every 20 events. Sick calls need a repair, and changes of staff have the month judged again. */
export const MIX = {
  'leave in a later month': 12,
  'leave withdrawn': 3,
  'sick call': 2,
  'repeated delivery': 2,
  'change of staff': 1,
};
type Kind = keyof typeof MIX;
const DRAWS = Object.entries(MIX).flatMap(([kind, share]) => Array<Kind>(share).fill(kind as Kind));

/** One clinic's HR system. */
export class Traffic {
  private readonly leave: string[] = [];
  /** The sick calls that stand, oldest first. */
  private readonly sick: string[] = [];
  private last?: [HrEvent, string];
  private sent = 0;

  /** Past `mostSick` absent people, a sick call moves the oldest one: a flood would otherwise empty the wards. */
  constructor(
    private readonly clinic: LoadedClinic,
    private readonly random: Random,
    private readonly mostSick = 6,
  ) {}

  send(kind = this.random.pick(DRAWS)): Promise<void> {
    if (kind !== 'repeated delivery' || !this.last) {
      const timestamp = new Date(Date.parse(EVE) + ++this.sent).toISOString();
      this.last = [{ ...this.eventOf(kind), timestamp }, randomUUID()];
    }
    return this.clinic.hr(...this.last);
  }

  private eventOf(kind: Kind): Omit<HrEvent, 'timestamp'> {
    const { random } = this;
    const { source, instance, roster } = this.clinic;
    const person = random.pick(source.staff);
    if (kind === 'change of staff')
      return {
        type: 'staff.changed',
        data: { ...person, skills: [...person.skills!, `course-${this.sent}`] },
      };
    if (kind === 'leave withdrawn' && this.leave.length > 0)
      return { type: 'absence.withdrawn', data: { id: this.leave.shift() } };
    if (kind === 'sick call') {
      const id = this.sick.length < this.mostSick ? randomUUID() : this.sick.shift()!;
      this.sick.push(id);
      return {
        type: 'absence.reported',
        data: { id, kind: 'sick', ...randomSickCall(instance, roster, random) },
      };
    }
    const [id, from] = [randomUUID(), instance.horizon.to + random.between(10, 200)];
    this.leave.push(id);
    const days = { from: dateOf(from), to: dateOf(from + random.between(0, 9)) };
    return { type: 'absence.reported', data: { id, employee: person.id, kind: 'holiday', ...days } };
  }
}

export interface Offered {
  /** From the time at which each accepted event was due, so that a stall is not hidden by sending late. */
  latenciesMs: number[];
  refusals: string[];
}

/** Sends at a steady rate, whether or not earlier events have been answered. */
export async function offer(
  perSecond: number,
  goesOn: (sent: number) => boolean,
  send: () => Promise<void>,
): Promise<Offered> {
  const offered: Offered = { latenciesMs: [], refusals: [] };
  const answers: Promise<unknown>[] = [];
  for (const began = performance.now(); goesOn(answers.length);) {
    const due = began + (answers.length * 1000) / perSecond;
    if (due > performance.now()) await sleep(Math.ceil(due - performance.now()));
    answers.push(
      send().then(
        () => offered.latenciesMs.push(performance.now() - due),
        (error: unknown) => offered.refusals.push(String(error)),
      ),
    );
  }
  await Promise.all(answers);
  return offered;
}
