import { horizonOf } from '@turnario/clinic';
import type { Absence, Case } from '@turnario/roster';
import { answerOf, type Caller, type Reply, type Sending, sendingOf } from './caller.ts';
import { MONTH } from './stage.ts';
import { until } from './waiting.ts';

const PEOPLE = ['ada', 'bice', 'carlo', 'dino', 'elsa', 'fabio'];
const PLAN_SECONDS = 0.5;

/** A request that was acknowledged, and what it must have left behind. */
export interface Acknowledged {
  sending: Sending;
  reply: Reply;
  /** Who sent it. A sender waits for each answer before its next request. */
  sender: string;
  /** As `type subject`, if it makes an event. */
  fact?: string;
  absence?: Absence & { id: string };
  renamed?: { employee: string; name: string };
  adjustment?: { employee: string; balanceMinutes: number; reason: string };
}

type Effect = Omit<Acknowledged, 'sending' | 'reply' | 'sender'>;

interface Plan {
  id: string;
  state: string;
  version?: number;
}

export const hasEnded = ({ state }: Pick<Plan, 'state'>): boolean =>
  state !== 'queued' && state !== 'running';

/** A made-up ward of six nurses, one on each shift: two absences at once can leave a gap. */
const caseOf = (clinic: string): Case => ({
  clinic,
  horizon: horizonOf(MONTH),
  shifts: [
    { code: 'M', start: '07:00', end: '14:00' },
    { code: 'P', start: '14:00', end: '21:00' },
    { code: 'N', start: '21:00', end: '07:00' },
  ],
  roles: [{ id: 'nurse' }],
  wards: [{ id: 'ward' }],
  staff: PEOPLE.map((id, nth) => ({
    id,
    role: 'nurse',
    ward: 'ward',
    email: `${id}@${clinic}.example`,
    balanceHours: 3 * nth - 8,
  })),
  demand: [...'MPN'].map((shift) => ({ ward: 'ward', shift, roles: ['nurse'], min: 1 })),
});

/** A clinic as its own people know it: what they sent, and what they were answered. */
export class TrialClinic {
  readonly source: Case;
  readonly path: string;
  readonly coordinator: string;
  readonly acknowledged: Acknowledged[] = [];
  readonly plans: string[] = [];
  hrSecret = '';
  /** Of its last event before the faults began. */
  openedAt = 0;

  constructor(
    readonly id: string,
    readonly caller: Caller,
  ) {
    this.source = caseOf(id);
    this.path = `/clinics/${id}`;
    this.coordinator = `coordinator@${id}.example`;
  }

  /** Creates it, and publishes its month. */
  async open(signal: AbortSignal): Promise<void> {
    const { caller, path } = this;
    const settings = { language: 'en', coordinatorEmails: [this.coordinator] };
    await caller.ask('POST', '/clinics', { case: this.source, settings });
    // Only a first answer holds the secret.
    while (!this.hrSecret)
      this.hrSecret =
        (await caller.ask<{ secret?: string }>('POST', `${path}/tokens`, { role: 'hr' })).secret ?? '';
    let version;
    // On a busy machine, a short search may find nothing.
    for (let seconds = PLAN_SECONDS; !version; seconds *= 2) {
      const { id } = await caller.ask<Plan>('POST', `${path}/plans`, { month: MONTH, seconds });
      ({ version } = await until(`the first plan of ${this.id}`, signal, async () => {
        const plan = await caller.ask<Plan>('GET', `${path}/plans/${id}`);
        return hasEnded(plan) && plan;
      }));
    }
    await caller.ask('POST', `${path}/rosters/${MONTH}/publish`, { version });
    const { items } = await caller.ask<{ items: { source: string; position: number }[] }>(
      'GET',
      `${path}/audit`,
    );
    this.openedAt = items.find(({ source }) => source === 'clinic')!.position;
  }

  async repaired(signal: AbortSignal): Promise<void> {
    await until(`the repair of ${this.id}`, signal, async () => {
      const roster = await this.caller.ask<{ repairPending: boolean }>(
        'GET',
        `${this.path}/rosters/${MONTH}`,
      );
      return !roster.repairPending;
    });
  }

  /** A request for a plan that was stored twice leaves one that nobody knows of, and that would search for minutes. */
  async stopStrayPlans(): Promise<void> {
    const { caller, path, plans } = this;
    const { rosters } = await caller.ask<{ rosters: { plan?: { id: string; ended: boolean } }[] }>(
      'GET',
      `${path}/rosters`,
    );
    for (const { plan } of rosters)
      if (plan && !plan.ended && !plans.includes(plan.id))
        await caller.ask('DELETE', `${path}/plans/${plan.id}`);
  }

  /** Sends a request until it is acknowledged, and notes it. Resolves with the id in its answer, if there is one. */
  async tell(sender: string, sending: Sending, effectOf: (id: string) => Effect): Promise<string> {
    const reply = await this.caller.send(sending);
    const id = answerOf<{ id?: string } | undefined>(sending, reply)?.id ?? '';
    this.acknowledged.push({ sending, reply, sender, ...effectOf(id) });
    return id;
  }

  request(method: string, path: string, body?: object): Sending {
    return sendingOf(method, this.path + path, body);
  }

  hrEvent(type: string, data: object): Sending {
    const event = { type, timestamp: new Date().toISOString(), data };
    return sendingOf('POST', `${this.path}/hr/events`, event, this.hrSecret);
  }
}
