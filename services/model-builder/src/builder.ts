import { type Clinic, Clinics, exists } from '@turnario/clinic';
import {
  type Attempt,
  type Context,
  type Methods,
  type proto,
  Refused,
  RetryLater,
} from '@turnario/platform';
import { assemble } from './assemble.ts';
import { droppedOf, Flights } from './flights.ts';
import { Floods } from './floods.ts';
import { clinicOfKey, keyOf, type Slot } from './marks.ts';
import type { Situation } from './months.ts';
import { freshnessOf, inOrder, leavesNoWork, type Need, needsOf } from './needs.ts';
import { recordsOf } from './records.ts';
import type { Settings } from './settings.ts';
import { Turns } from './turns.ts';
import { type Dropped, PATIENT_DROPS, workFor } from './work.ts';

const MONTH = /^\d{4}-(0[1-9]|1[0-2])$/;
const CLINICS_AT_ONCE = 8;
/** Between the turns of a clinic that floods, whose stale jobs would otherwise be made again without a pause. */
const FLOOD_REST_MS = 2000;
/** A clinic's jobs in each queue. Its next one joins the back, so the solvers serve clinics in turn. */
const MOST_IN_FLIGHT = { plans: 1, repairs: 2 };

const queueOf = ({ kind }: Need): keyof typeof MOST_IN_FLIGHT => (kind === 'PLAN' ? 'plans' : 'repairs');

/** Compares each clinic with its ledger, and queues what is missing. */
export class Builder {
  private readonly floods = new Floods();
  private readonly turns = new Turns(
    (clinic) => this.level(clinic),
    CLINICS_AT_ONCE,
    (clinic) => (this.floods.has(clinic, performance.now()) ? FLOOD_REST_MS : 0),
  );
  private readonly clinics: Clinics;
  private readonly flights: Flights;
  private readonly ledger: Methods<'Ledger'>;
  private readonly launched: ReturnType<Context['meter']['createCounter']>;

  constructor(
    private readonly context: Context<Settings>,
    private readonly stopping: AbortSignal,
  ) {
    this.clinics = new Clinics(context, 'builder-snapshots');
    this.flights = new Flights(context, context.settings.JOB_EXPIRY_SECONDS * 1000);
    this.ledger = context.bus.client('Ledger');
    this.launched = context.meter.createCounter('turnario.builder.jobs');
  }

  /** Most events leave no work, and cost no read if the clinic is known up to the event before. */
  async take(event: proto.ClinicEvent, attempt: Attempt): Promise<void> {
    const { clinic: id } = event;
    const { place } = attempt;
    const before = this.clinics.lastSeen(id);
    // One that cannot be applied is skipped, and logged, when the turn reads it.
    const isNext = before && before.position === place?.after;
    const clinic = isNext
      ? await this.clinics.learn(before, event, place.position).catch(() => undefined)
      : before;
    if (clinic && place && clinic.position >= place.position && leavesNoWork(clinic, event, place.position))
      return;
    this.floods.count(id, performance.now());
    await this.wake(id, attempt);
  }

  async hear(news: proto.LedgerNews, attempt: Attempt): Promise<void> {
    if (news.job) await this.flights.end(news.job, news);
    await this.wake(news.clinic, attempt);
  }

  async assemble({ clinic, month }: proto.MonthQuery): Promise<proto.MonthCase> {
    if (!MONTH.test(month)) throw new Refused('invalid', 'A month is written as YYYY-MM.');
    const situation = await this.situationOf(clinic);
    assertExists(situation.clinic);
    const { monthCase, fault } = assemble(situation, month, await recordsOf(this.ledger, situation, month));
    if (fault !== undefined) throw new Refused('invalid', fault);
    return monthCase;
  }

  async checkFreshness(query: proto.FreshnessQuery): Promise<proto.Freshness> {
    const freshness = freshnessOf(assertExists(await this.clinics.load(query.clinic)), query);
    if (freshness.current || query.planId === undefined) return freshness;
    // A draft is repaired like any roster, and judged again before it is published, so it may safely lag.
    const slot = await this.flights.marks.read(keyOf({ ...query, kind: 'PLAN' }));
    return { ...freshness, current: (droppedOf(slot, query.planId)?.count ?? 0) >= PATIENT_DROPS };
  }

  /** Finds the jobs that were lost, of which no message will ever tell. */
  async sweep(): Promise<void> {
    const { marks } = this.flights;
    for (const key of await marks.keys()) {
      try {
        const slot = await marks.read(key);
        if (!slot.mark || !this.flights.isOverdue(slot.mark) || (await this.flights.isInFlight(slot)))
          continue;
        await this.turns.take(clinicOfKey(key));
        // If the work was made again, the slot has been written since and stays.
        await marks.clear(slot);
      } catch (err) {
        this.context.log.warn({ err, clinic: clinicOfKey(key) }, 'An overdue job could not be replaced');
      }
    }
  }

  /** For a queue's message: resolves once the clinic's work is in flight, or another message answers for that. */
  private wake(clinic: string, { number }: Attempt): Promise<void> {
    return this.turns.hold(clinic, number === 1);
  }

  private async situationOf(id: string): Promise<Situation> {
    const [clinic, { months }] = await Promise.all([
      this.clinics.load(id),
      this.ledger.ListMonths({ clinic: id }),
    ]);
    return { clinic, months: new Map(months.map((heads) => [heads.month, heads])), now: this.context.now() };
  }

  private async level(clinic: string): Promise<void> {
    if (this.stopping.aborted) throw new RetryLater(0);
    const first = await this.situationOf(clinic);
    if (!exists(first.clinic)) return;
    const free = new Map<string, Slot>();
    const room = { ...MOST_IN_FLIGHT };
    await Promise.all(
      needsOf(first).map(async (need) => {
        const slot = await this.flights.marks.read(keyOf({ clinic, ...need }));
        if (!(await this.flights.isInFlight(slot))) free.set(slot.key, slot);
        // A job that was lost before may be lost again, and then nothing would make room for a long time.
        else if (slot.mark?.losses === 0) room[queueOf(need)]--;
      }),
    );
    const slotFor = (need: Need): Slot | undefined =>
      room[queueOf(need)] > 0 ? free.get(keyOf({ clinic, ...need })) : undefined;
    if (!needsOf(first).some(slotFor)) return;

    // A slot may be free because its job has ended since the first look.
    const situation = await this.situationOf(clinic);
    const failures: unknown[] = [];
    for (const need of inOrder(situation, needsOf(situation))) {
      const slot = slotFor(need);
      if (!slot) continue;
      try {
        await this.launch(situation, need, slot);
        room[queueOf(need)]--;
      } catch (error) {
        // One month's failure does not hold up the others.
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  private async launch(situation: Situation, need: Need, slot: Slot): Promise<void> {
    const { log, settings } = this.context;
    const [records, dropped] = await Promise.all([
      recordsOf(this.ledger, situation, need.month),
      this.droppedFor(need, slot),
    ]);
    const work = workFor(situation, need, records, { repairSeconds: settings.REPAIR_SECONDS, dropped });
    if (!(await this.flights.launch(slot, work))) return;
    const { id, clinic, month, kind } = work.job;
    const facts = { kind, outcome: work.outcome?.status ?? 'QUEUED', replacesLost: !!slot.mark?.job };
    this.launched.add(1, facts);
    log.info({ job: id, clinic, month, ...facts }, 'A job was made');
  }

  private async droppedFor({ plan }: Need, slot: Slot): Promise<Dropped | undefined> {
    const dropped = droppedOf(slot, plan?.id);
    if (!dropped) return undefined;
    // A hint only saves time, so one that cannot be read is done without.
    const outcome = await this.context.bus.stores.get('Outcome', dropped.outcome).catch(() => undefined);
    return { count: dropped.count, roster: outcome?.assignments ?? [] };
  }
}

function assertExists(clinic: Clinic): Clinic {
  if (!exists(clinic)) throw new Refused('not-found', 'There is no such clinic.');
  return clinic;
}
