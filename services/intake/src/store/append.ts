import { setTimeout as sleep } from 'node:timers/promises';
import type { Clinic } from '@turnario/clinic';
import { decode, encode, isRace, Lines, type proto } from '@turnario/platform';
import { actorOf, type Caller } from '../access/caller.ts';
import { HttpProblem } from '../http/problem.ts';
import type { Services } from '../services.ts';
import type { PrivateChanges } from './directory.ts';
import { refuseOversized } from './documents.ts';
import { type Answered, type Idempotency, receiptOf } from './receipts.ts';

export interface Decision<Answer> extends PrivateChanges {
  facts: proto.Fact[];
  /** It is kept for ever in the receipt, so it holds no name, address, kind or secret. */
  answer: Answer;
}

/**
 * Stores a decision as one event, or gives the answer that the same key had before. `decide` runs again whenever
 * another replica comes between, so it must write nothing.
 */
export type Append = <Answer>(
  clinicId: string,
  caller: Caller,
  idempotency: Idempotency,
  decide: (clinic: Clinic) => Decision<Answer> | Promise<Decision<Answer>>,
) => Promise<Answered<Answer>>;

/** A write that has waited or lost races for this long is turned away, so that a backlog cannot grow without end. */
const PATIENCE_MS = 20_000;
const MAX_BACKOFF_MS = 20;

/** Those who had left the staff, and whom the facts bring back. */
const returning = ({ staff, staffReportedAt }: Clinic, facts: proto.Fact[]): string[] =>
  facts
    .flatMap(({ staffChanged }) => (staffChanged ? (JSON.parse(staffChanged.json) as { id: string }).id : []))
    .filter((employee) => staffReportedAt.has(employee) && !staff.has(employee));

export function appender({
  context: { bus, log, meter, now },
  clinics,
  directory,
  receipts,
  tokens,
}: Pick<Services, 'context' | 'clinics' | 'directory' | 'receipts' | 'tokens'>): Append {
  const events = meter.createCounter('turnario.intake.events', { description: 'Clinic events stored' });
  const races = meter.createCounter('turnario.intake.races', {
    description: 'Appends lost to another replica',
  });
  const lines = new Lines();

  const attempt = async <Answer>(
    clinic: Clinic,
    caller: Caller,
    idempotency: Idempotency,
    decide: (clinic: Clinic) => Decision<Answer> | Promise<Decision<Answer>>,
  ): Promise<Answered<Answer>> => {
    const { id } = clinic;
    const [earlier] = await Promise.all([receipts.find<Answer>(idempotency, clinic), receipts.copy(clinic)]);
    if (earlier) return earlier;

    const { facts, answer, ...changes } = await decide(clinic);
    const receipt = receiptOf(idempotency, answer);
    if (facts.length === 0 && !receipt && !changes.directory) return { answer, position: clinic.position };
    const event = { clinic: id, at: now(), actor: actorOf(caller), facts, receipt };
    refuseOversized(encode('ClinicEvent', event));
    // The replica that stored someone's leaving may have died before it revoked their links.
    await tokens.revokeLinks(id, returning(clinic, facts));
    const staged = await directory.stage(clinic, facts, changes);
    const stored = decode('ClinicEvent', encode('ClinicEvent', { ...event, directory: staged.directory }));
    const position = await bus.publish('clinicEvents', id, stored, { after: clinic.position });
    events.add(1, { role: caller.role });
    void receipts.copy({ id, position, lastReceipt: receipt });
    await clinics.learn(clinic, stored, position);

    // The links of those who leave are refused already; this keeps them from reviving if an id is used again.
    const left = facts.flatMap(({ staffRemoved }) => staffRemoved?.employee ?? []);
    await Promise.all([staged.tidy(), tokens.revokeLinks(id, left)]).catch((err: unknown) =>
      log.warn({ err, clinic: id, position }, 'Replaced private data was not erased'),
    );
    return { answer, position };
  };

  return (id, ...rest) => {
    const deadline = performance.now() + PATIENCE_MS;
    return lines.join(id, async () => {
      for (let lost = 0; performance.now() < deadline; lost++) {
        try {
          // The gate has read the clinic since this request began, and anything newer shows as a race.
          const seen = lost === 0 ? clinics.lastSeen(id) : undefined;
          return await attempt(seen ?? (await clinics.load(id)), ...rest);
        } catch (error) {
          if (!isRace(error)) throw error;
          races.add(1);
          if (lost > 0) await sleep(Math.random() * Math.min(2 ** lost, MAX_BACKOFF_MS));
        }
      }
      throw new HttpProblem('unavailable', (say) => say.unavailable);
    });
  };
}
