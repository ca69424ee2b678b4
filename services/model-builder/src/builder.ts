import { type Clinic, Clinics, exists } from '@turnario/clinic';
import { type Context, type Methods, type proto, Refused } from '@turnario/platform';
import { assemble } from './assemble.ts';
import { coalesced } from './coalesce.ts';
import { droppedOf, Flights } from './flights.ts';
import { clinicOfKey, keyOf, type Slot } from './marks.ts';
import type { Situation } from './months.ts';
import { freshnessOf, type Need, needsOf } from './needs.ts';
import { recordsOf } from './records.ts';
import type { Settings } from './settings.ts';
import { type Dropped, PATIENT_DROPS, workFor } from './work.ts';

const MONTH = /^\d{4}-(0[1-9]|1[0-2])$/;

/** Compares each clinic with its ledger, and queues what is missing. */
export class Builder {
  /** Resolves once all that the clinic needed at the call is in flight. */
  readonly wake = coalesced((clinic) => this.level(clinic));
  private readonly clinics: Clinics;
  private readonly flights: Flights;
  private readonly ledger: Methods<'Ledger'>;
  private readonly launched: ReturnType<Context['meter']['createCounter']>;

  constructor(private readonly context: Context<Settings>) {
    this.clinics = new Clinics(context, 'builder-snapshots');
    this.flights = new Flights(context, context.settings.JOB_EXPIRY_SECONDS * 1000);
    this.ledger = context.bus.client('Ledger');
    this.launched = context.meter.createCounter('turnario.builder.jobs');
  }

  async hear(news: proto.LedgerNews): Promise<void> {
    if (news.job) await this.flights.end(news.job, news);
    await this.wake(news.clinic);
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
        await this.wake(clinicOfKey(key));
        // If the work was still needed, the slot has been written since and stays.
        await marks.clear(slot);
      } catch (err) {
        this.context.log.warn({ err, clinic: clinicOfKey(key) }, 'An overdue job could not be replaced');
      }
    }
  }

  private async situationOf(id: string): Promise<Situation> {
    const [clinic, { months }] = await Promise.all([
      this.clinics.load(id),
      this.ledger.ListMonths({ clinic: id }),
    ]);
    return { clinic, months: new Map(months.map((heads) => [heads.month, heads])), now: this.context.now() };
  }

  private async level(clinic: string): Promise<void> {
    const first = await this.situationOf(clinic);
    if (!exists(first.clinic)) return;
    const free = new Map<string, Slot>();
    await Promise.all(
      needsOf(first).map(async (need) => {
        const slot = await this.flights.marks.read(keyOf({ clinic, ...need }));
        if (!(await this.flights.isInFlight(slot))) free.set(slot.key, slot);
      }),
    );
    if (free.size === 0) return;

    // A slot may be free because its job has ended since the first look.
    const situation = await this.situationOf(clinic);
    const failures: unknown[] = [];
    for (const need of needsOf(situation)) {
      const slot = free.get(keyOf({ clinic, ...need }));
      // One month's failure does not hold up the others.
      if (slot) await this.launch(situation, need, slot).catch((error: unknown) => failures.push(error));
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
