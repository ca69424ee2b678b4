import type { Context, proto } from '@turnario/platform';
import { keyOf, type Mark, Marks, type Slot } from './marks.ts';
import type { Work } from './work.ts';

/** A job that is lost again and again is tried ever more rarely, down to once in 2 to this power expiries. */
const MAX_DOUBLINGS = 8;

const topicOf = ({ kind }: proto.Job): 'planJobs' | 'repairJobs' =>
  kind === 'PLAN' ? 'planJobs' : 'repairJobs';

/** Keeps at most one job in flight for each clinic, month and kind. */
export class Flights {
  readonly marks: Marks;

  constructor(
    private readonly context: Pick<Context, 'bus' | 'now'>,
    private readonly expiryMs: number,
  ) {
    this.marks = new Marks(context.bus);
  }

  /** Whether the slot's job is on its way. One that was marked and perhaps never published is published now. */
  async isInFlight(slot: Slot): Promise<boolean> {
    const { mark } = slot;
    if (!mark?.job) return false;
    if (mark.position === undefined) await this.send(slot, mark, mark.job);
    else if (this.isOverdue(mark)) return this.isWaiting(mark, mark.job);
    return true;
  }

  isOverdue({ at, losses }: Mark): boolean {
    return this.context.now() - at > this.expiryMs * 2 ** Math.min(losses, MAX_DOUBLINGS);
  }

  /** Marks first and publishes after. False if another replica took the slot. */
  async launch(slot: Slot, work: Work): Promise<boolean> {
    const { bus, now } = this.context;
    const [input, outcome] = await Promise.all([
      bus.stores.put('JobInput', work.input),
      work.outcome && bus.stores.put('Outcome', work.outcome),
    ]);
    const job = { ...work.job, input };
    const losses = slot.mark?.job ? slot.mark.losses + 1 : 0;
    const mark = { at: now(), job, outcome, losses, dropped: droppedOf(slot, job.planId) };
    const taken = await this.marks.write(slot, mark);
    if (taken) await this.send(taken, mark, job);
    return taken !== undefined;
  }

  /** Frees the slot of a job that the ledger has dealt with. A dropped plan leaves its roster for the next attempt. */
  async end(job: proto.Job, news: proto.LedgerNews): Promise<void> {
    for (let isEnded = false; !isEnded;) {
      const slot = await this.marks.read(keyOf(job));
      // A commit ends every attempt at the same work; a drop, only the attempt that it names.
      const isThisAttempt = news.position > 0 || slot.mark?.job?.input?.name === job.input?.name;
      if (slot.mark?.job?.id !== job.id || !isThisAttempt) return;
      if (job.planId === undefined || news.position > 0) isEnded = await this.marks.clear(slot);
      else {
        const count = (slot.mark.dropped?.count ?? 0) + 1;
        const dropped = { planId: job.planId, count, outcome: news.dropped };
        isEnded =
          (await this.marks.write(slot, { at: this.context.now(), losses: 0, dropped })) !== undefined;
      }
    }
  }

  private async send(slot: Slot, mark: Mark, job: proto.Job): Promise<void> {
    const { bus } = this.context;
    // Not the job's id: the broker would take a lost job's replacement for a duplicate.
    const options = { id: job.input?.name };
    const position = await (mark.outcome
      ? bus.publish('results', job.clinic, { job, outcome: mark.outcome }, options)
      : bus.publish(topicOf(job), job.clinic, job, options));
    await this.marks.write(slot, { ...mark, position });
  }

  /** A work queue holds a message until it is dealt with, so a job in a backlog is not lost, however old. */
  private async isWaiting({ outcome, position = 0 }: Mark, job: proto.Job): Promise<boolean> {
    const { bus } = this.context;
    if (!outcome && (await bus.next(topicOf(job), job.clinic, position - 1))?.position === position)
      return true;
    let result = await bus.next('results', job.clinic, 0);
    while (result && result.message?.job?.input?.name !== job.input?.name)
      result = await bus.next('results', job.clinic, result.position);
    return result !== undefined;
  }
}

/** A slot's dropped attempts count only for the plan that they were made for. */
export const droppedOf = ({ mark }: Slot, planId: string | undefined): Mark['dropped'] =>
  mark?.dropped?.planId === planId ? mark?.dropped : undefined;
