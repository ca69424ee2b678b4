import type { Month } from '@turnario/clinic';
import {
  type Attempt,
  type Context,
  Lines,
  type proto,
  Refused,
  RetryLater,
  unlessRefused,
} from '@turnario/platform';
import type { Book } from './book/book.ts';
import { decideResult } from './decide/results.ts';
import type { Decided, Situation } from './decide/situation.ts';
import { type FollowUp, newsOf } from './journal/follow-up.ts';
import type { Journal, Source } from './journal/journal.ts';

/** Every race that is lost is another replica's commit, so this many means a very busy clinic. */
const MAX_RACES = 50;
/** A reminder waits about two minutes for its commit: far longer than the store lets a write take. */
const REMINDER_ATTEMPTS = 60;
const REMINDER_DELAY_MS = 2000;

/** A payload that has expired makes its result stale. */
const unlessExpired = unlessRefused('not-found');

export function validMonth(month: string): Month {
  if (!/^[1-9]\d{3}-(0[1-9]|1[0-2])$/.test(month))
    throw new Refused('invalid', 'A month is written YYYY-MM.');
  return month;
}

/** Turns results and commands into commits, one at a time for each clinic. */
export class Writer {
  private readonly lines = new Lines();
  private readonly counters;

  constructor(
    private readonly context: Context,
    private readonly journal: Journal,
    private readonly followUp: FollowUp,
  ) {
    const { meter } = context;
    this.counters = {
      commits: meter.createCounter('turnario.ledger.commits'),
      dropped: meter.createCounter('turnario.ledger.stale_results'),
      races: meter.createCounter('turnario.ledger.races'),
      alerts: meter.createCounter('turnario.ledger.alerts'),
    };
  }

  /** Carries out a coordinator's command, or gives the answer that its key already has. */
  async command(
    origin: proto.Origin | undefined,
    decide: (situation: Situation) => Decided | Promise<Decided>,
  ): Promise<proto.Commit> {
    if (!origin?.clinic) throw new Refused('invalid', 'The command names no clinic.');
    const { clinic, key, request } = origin;
    const month = validMonth(origin.month);
    return this.inTurn(clinic, async (book) => {
      const earlier = key === '' ? undefined : await this.journal.find(clinic, 'key', key);
      if (earlier && earlier.request !== request)
        throw new Refused('key-reused', 'This idempotency key was used for a different request.');
      if (earlier) return earlier.commit;
      const decided = await decide({
        ...(await this.journal.situation(book, month)),
        now: this.context.now(),
      });
      await this.context.bus.publish('ledgerReminders', clinic, {
        clinic,
        position: decided.commit.position,
      });
      const after = await this.append(book, decided, { key, request });
      if (!after) return undefined;
      // The command is done whatever happens now: the reminder sees to the rest.
      await this.followUp
        .run(after)
        .catch((err: unknown) => this.context.log.warn({ err, clinic }, 'A commit is yet to be announced'));
      return decided.commit;
    });
  }

  /** Commits a job's result or drops it, and says which. */
  async result({ job, outcome: reference }: proto.JobResult): Promise<void> {
    if (!job || job.kind === 'KIND_UNSPECIFIED') throw new Error('The result names no job.');
    const { bus, log } = this.context;
    const { clinic, planId } = job;
    const month = validMonth(job.month);
    const [input, outcome] = await Promise.all([
      // A solver gives no outcome for a job that it has found to be stale.
      reference && bus.stores.get('JobInput', job.input).catch(unlessExpired),
      bus.stores.get('Outcome', reference).catch(unlessExpired),
    ]);
    const monthCase = input?.monthCase;

    await this.inTurn(clinic, async (book) => {
      const earlier = await this.journal.find(clinic, 'job', job.id);
      if (earlier) return bus.publish('ledgerNews', clinic, newsOf(earlier));
      let decided;
      if (monthCase && outcome) {
        const situation = await this.journal.situation(book, month);
        const freshness = await this.freshness(monthCase, planId);
        decided = decideResult(
          { ...situation, now: this.context.now() },
          { job, monthCase, outcome, freshness },
        );
      }
      if (!decided) {
        this.counters.dropped.add(1, { kind: job.kind });
        log.info({ clinic, month, job: job.id }, 'A stale result was dropped');
        return bus.publish('ledgerNews', clinic, {
          clinic,
          month,
          position: 0,
          job,
          dropped: outcome && reference,
        });
      }
      const after = await this.append(book, decided, { job });
      if (after) await this.followUp.run(after);
      return after?.position;
    });
  }

  /** Finishes a command's commit. The reminder is sent first, so it may have to wait for it. */
  async remind({ clinic, position }: proto.LedgerReminder, attempt: Attempt): Promise<void> {
    const reached = await this.inTurn(clinic, (book) => Promise.resolve(book.position));
    if (reached < position && attempt.number < REMINDER_ATTEMPTS) throw new RetryLater(REMINDER_DELAY_MS);
  }

  freshness({ clinic, month, basis }: proto.MonthCase, planId?: string): Promise<proto.Freshness> {
    const eventPosition = basis?.eventPosition ?? 0;
    return this.context.bus.client('ModelBuilder').CheckFreshness({ clinic, month, eventPosition, planId });
  }

  private async append(book: Book, decided: Decided, source: Source): Promise<Book | undefined> {
    const after = await this.journal.append(book, decided, source);
    if (!after) return undefined;
    const { clinic, month, position, what, alerts } = decided.commit;
    this.counters.commits.add(1, { what });
    for (const { kind } of alerts) this.counters.alerts.add(1, { kind });
    this.context.log.info({ clinic, month, position, what }, 'Committed');
    return after;
  }

  /** Runs `work` on the latest book, with its last commit followed up, until it has an answer: none is a lost race. */
  private inTurn<Answer>(clinic: string, work: (book: Book) => Promise<Answer | undefined>): Promise<Answer> {
    return this.lines.join(clinic, async () => {
      for (let race = 0; race < MAX_RACES; race++) {
        const book = await this.journal.load(clinic);
        await this.followUp.ensure(book);
        const answer = await work(book);
        if (answer !== undefined) return answer;
        this.counters.races.add(1);
      }
      throw new Refused('unavailable', 'The clinic’s ledger is too busy. Try again.');
    });
  }
}
