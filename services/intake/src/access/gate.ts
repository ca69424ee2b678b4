import { type Clinic, exists } from '@turnario/clinic';
import { Webhook } from 'standardwebhooks';
import { HttpProblem, notFound } from '../http/problem.ts';
import type { Route } from '../http/route.ts';
import type { Services } from '../services.ts';
import { admits, type Caller } from './caller.ts';
import { RateLimit } from './rate-limit.ts';
import { callerOf } from './tokens.ts';

/** The parts of a request that say who sent it. */
export interface Visit {
  ip: string;
  headers: Record<string, string | string[] | undefined>;
  params: { clinic?: string; token?: string };
  body?: Buffer;
}

export interface Admitted {
  caller: Caller;
  clinic?: Clinic;
}

const bearerOf = ({ headers, params }: Visit): string | undefined =>
  params.token ?? /^Bearer +(\S+)$/i.exec(String(headers.authorization))?.[1];

const unauthenticated = ({ access }: Route): HttpProblem =>
  new HttpProblem('unauthenticated', (say) => (access === 'signed' ? say.unsigned : say.unauthenticated), {
    'www-authenticate': access === 'signed' ? 'Signature' : 'Bearer',
  });

function refuseHaste(limit: RateLimit, key: string): void {
  const seconds = limit.wait(key, performance.now());
  if (seconds > 0)
    throw new HttpProblem('rate-limited', (say) => say.rateLimited(seconds), { 'retry-after': `${seconds}` });
}

/** Decides who is calling, and whether they may. */
export class Gate {
  private readonly requests: RateLimit;
  private readonly failures: RateLimit;

  constructor(private readonly services: Services) {
    const { settings } = services.context;
    this.requests = new RateLimit(settings.REQUESTS_PER_MINUTE);
    this.failures = new RateLimit(settings.FAILED_CREDENTIALS_PER_MINUTE);
  }

  /** What can be refused with no body read and no store asked. */
  screen(route: Route, visit: Visit): void {
    refuseHaste(this.failures, visit.ip);
    if (!(route.access === 'signed' ? visit.headers['webhook-signature'] : bearerOf(visit)))
      throw unauthenticated(route);
  }

  async admit(route: Route, visit: Visit): Promise<Admitted> {
    const admitted = await this.identify(route, visit);
    if (!admitted) {
      this.failures.spend(visit.ip, performance.now());
      throw unauthenticated(route);
    }
    const { caller, clinic } = admitted;
    refuseHaste(this.requests, caller.tokenId);
    this.requests.spend(caller.tokenId, performance.now());
    if (visit.params.clinic !== undefined && visit.params.clinic !== clinic?.id) throw notFound();
    if (!admits(route.access, caller.role))
      throw new HttpProblem('forbidden', (say) => say.forbidden(caller.role));
    return admitted;
  }

  /** The only clinic that it ever loads for a clinic's bearer token is that token's own. */
  async identify(route: Route, visit: Visit): Promise<Admitted | undefined> {
    const { tokens, clinics } = this.services;
    const isSigned = route.access === 'signed';
    // A clinic that is in memory is brought up to date while its secrets are read, which saves a wait.
    const seen = isSigned ? clinics.lastSeen(visit.params.clinic ?? '') : undefined;
    const [caller, latest] = await Promise.all([
      isSigned ? this.signer(visit) : tokens.identify(bearerOf(visit) ?? ''),
      seen && clinics.load(seen.id),
    ]);
    if (!caller) return undefined;
    const id = caller.role === 'operator' ? visit.params.clinic : caller.clinic;
    const clinic = latest ?? (id ? await clinics.load(id) : undefined);
    if (caller.role === 'employee' && !clinic?.staff.has(caller.employee!)) return undefined;
    return { caller, clinic: clinic && exists(clinic) ? clinic : undefined };
  }

  private async signer({ params, headers, body = Buffer.alloc(0) }: Visit): Promise<Caller | undefined> {
    const record = (await this.services.tokens.list(params.clinic, 'hr')).find(({ secret }) => {
      try {
        new Webhook(secret!).verify(body, headers as Record<string, string>, { jsonParse: false });
        return true;
      } catch {
        return false;
      }
    });
    return record && callerOf(record);
  }
}
