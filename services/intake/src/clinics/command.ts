import type { Clinic } from '@turnario/clinic';
import { Faults, JSON_TYPE } from '../http/input.ts';
import { HttpProblem } from '../http/problem.ts';
import { Content, type Request } from '../http/route.ts';
import type { Answered } from '../store/receipts.ts';
import { Changes } from './changes.ts';
import { Checks } from './checks.ts';

/** What a command decides with: the clinic as it stands, the faults found, and the changes made. */
export interface Desk {
  clinic: Clinic;
  checks: Checks;
  faults: Faults;
  changes: Changes;
}

/** Runs a command, and stores its changes unless it found faults. */
export function command<Answer>(
  request: Request,
  decide: (desk: Desk) => Answer | Promise<Answer>,
  clinicId = request.clinic.id,
): Promise<Answered<Answer>> {
  const { caller, idempotency, language, services } = request;
  // The real clock, whatever the offset: these instants are put in order with an HR system's.
  const received = Date.now();
  return services.append(clinicId, caller, idempotency, async (clinic) => {
    const faults = new Faults(language);
    const changes = new Changes(clinic, received);
    const answer = await decide({
      clinic,
      faults,
      changes,
      checks: new Checks(clinic, services.context.now(), faults),
    });
    faults.refuse();
    return changes.decision(answer, () => services.directory.of(clinic));
  });
}

export const withRevision = <Body extends { revision: number }>(body: Body, headers = {}): Content =>
  new Content(JSON_TYPE, JSON.stringify(body), { ...headers, etag: `"${body.revision}"` });

/** Refuses a request whose `If-Match`, if it has one, names another revision. */
export function refuseUnlessSeen({ headers }: Request, revision: number): void {
  // A proxy that compresses a reply weakens its tag, and people leave out the quotes.
  const expected = String(headers['if-match'] ?? '*')
    .split(',')
    .map((tag) => tag.trim().replace(/^(?:W\/)?"(.*)"$/, '$1'));
  if (!expected.includes('*') && !expected.includes(`${revision}`))
    throw new HttpProblem('stale-revision', (say) => say.staleRevision(revision));
}

/** A command on the setup or the staff. It honours `If-Match`, and answers with the revision that it made. */
export async function revise(
  request: Request,
  decide: (desk: Desk) => void | Promise<void>,
): Promise<Content> {
  const { position } = await command(request, (desk) => {
    refuseUnlessSeen(request, desk.clinic.setupPosition);
    return decide(desk);
  });
  return withRevision({ revision: position });
}
