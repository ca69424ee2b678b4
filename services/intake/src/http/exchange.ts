import { Readable } from 'node:stream';
import { withNames } from '@turnario/clinic';
import { Refused } from '@turnario/platform';
import { asLanguage, type Language } from '@turnario/roster';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import type { Admitted, Gate, Visit } from '../access/gate.ts';
import type { Services } from '../services.ts';
import { type Idempotency, idempotencyOf } from '../store/receipts.ts';
import { acceptedLanguage, Faults, jsonOf } from './input.ts';
import type { Observed } from './observe.ts';
import { detailsOf, HttpProblem, type ProblemDetails } from './problem.ts';
import { Content, type Request, type Route, statusOf } from './route.ts';

export const MAX_KEY_LENGTH = 255;
/** How long a stream can outlive its token. */
const RECHECK_MS = 2000;
const NO_QUERY = z.strictObject({});

export interface Shared {
  services: Services;
  gate: Gate;
  /** Aborted when the service stops. */
  stopping: AbortSignal;
}

/** One request, from its credential to its reply. */
export class Exchange {
  private admitted?: Admitted;
  private ended?: AbortController;

  constructor(
    private readonly shared: Shared,
    private readonly request: FastifyRequest,
    private readonly reply: FastifyReply,
    readonly observed: Observed,
  ) {}

  /** Before the body is read. A signature covers the body, so it has to wait. */
  async open(route: Route): Promise<void> {
    if (route.access === 'open') return;
    this.shared.gate.screen(route, this.request as Visit);
    if (route.access !== 'signed') await this.admit(route);
  }

  async answer(route: Route): Promise<FastifyReply> {
    if (route.access === 'signed') await this.admit(route);
    const answer = await route.handle(this.inputOf(route));
    const reply = this.reply.status(statusOf(route));
    if (!(answer instanceof Content)) return reply.send(answer);
    if (answer.status) reply.status(answer.status);
    if (answer.body instanceof Readable) this.watch(route, answer.body);
    return reply.type(answer.type).headers(answer.headers).send(answer.body);
  }

  async refuse(error: unknown): Promise<FastifyReply> {
    const details = detailsOf(error, this.language());
    if (details.status >= 500) this.shared.services.context.log.error({ err: error }, 'A request failed');
    if (details.status === 503) this.reply.header('retry-after', '1');
    if (error instanceof HttpProblem) this.reply.headers(error.headers);
    const body = error instanceof Refused && details.status < 500 ? await this.named(details) : details;
    return this.reply
      .status(details.status)
      .type('application/problem+json')
      .send({ ...body, traceId: this.observed.traceId });
  }

  private async admit(route: Route): Promise<void> {
    this.admitted = await this.shared.gate.admit(route, this.request as Visit);
    this.observed.caller = this.admitted.caller;
    this.observed.clinic = this.admitted.clinic?.id;
  }

  private language(): Language {
    return (
      asLanguage((this.request.query as { lang?: unknown } | null)?.lang) ??
      acceptedLanguage(this.request.headers['accept-language']) ??
      asLanguage(this.admitted?.clinic?.settings.language) ??
      'en'
    );
  }

  private inputOf(route: Route): Request {
    const { request, admitted } = this;
    const faults = new Faults(this.language());
    const content = route.body && jsonOf(request.headers['content-type'], request.body as Buffer);
    const params =
      route.params && faults.parse(route.params, without(request.params, 'clinic', 'token'), ['path']);
    // A write refuses what it would ignore, since `?dryRun=true` must never be taken for the real thing.
    const querySchema = route.query ?? (route.method === 'GET' ? undefined : NO_QUERY);
    const query = querySchema && faults.parse(querySchema, without(request.query, 'lang'), ['query']);
    const body = route.body && faults.parse(route.body, content);
    faults.refuse();
    const signal = (): AbortSignal => this.signal();
    return {
      params,
      query,
      body,
      language: faults.language,
      idempotency: this.idempotency(route, [params, query]),
      headers: request.headers,
      services: this.shared.services,
      get caller() {
        return admitted?.caller ?? lacking(route, 'caller');
      },
      get clinic() {
        return admitted?.clinic ?? lacking(route, 'clinic');
      },
      get signal() {
        return signal();
      },
    };
  }

  private idempotency({ method, path, access }: Route, input: unknown[]): Idempotency {
    const { headers, body } = this.request;
    const header = headers[access === 'signed' ? 'webhook-id' : 'idempotency-key'] as string | undefined;
    const key = method === 'GET' ? undefined : header;
    if (key === '' || (key?.length ?? 0) > MAX_KEY_LENGTH)
      throw new HttpProblem('malformed', (say) => say.badKey(MAX_KEY_LENGTH));
    // Two HR systems may number their messages alike.
    const scope = [this.admitted?.clinic?.id ?? '', access === 'signed' ? this.admitted!.caller.tokenId : ''];
    return idempotencyOf(scope, key, JSON.stringify([method, path, ...input]), body as Buffer | undefined);
  }

  private signal(): AbortSignal {
    if (this.ended) return this.ended.signal;
    const ended = (this.ended = new AbortController());
    const { stopping } = this.shared;
    if (stopping.aborted || this.reply.raw.destroyed) ended.abort();
    stopping.addEventListener('abort', () => ended.abort(), { signal: ended.signal });
    this.reply.raw.once('close', () => ended.abort());
    return ended.signal;
  }

  /** Ends a streamed reply when its token no longer holds, or the service stops. */
  private watch(route: Route, stream: Readable): void {
    const signal = this.signal();
    const recheck = async (): Promise<void> => {
      const still = await this.shared.gate.identify(route, this.request as Visit).catch(() => undefined);
      if (!still) this.ended!.abort();
    };
    const timer = this.admitted && setInterval(() => void recheck(), RECHECK_MS);
    const end = (): void => {
      clearInterval(timer);
      // The handler has had the same signal, and so a turn in which to end it cleanly.
      setImmediate(() => stream.destroy());
    };
    if (signal.aborted) end();
    else signal.addEventListener('abort', end);
  }

  /** Sentences from other services hold name tags. */
  private async named(details: ProblemDetails): Promise<ProblemDetails> {
    const clinic = this.admitted?.clinic;
    const directory = clinic && (await this.shared.services.directory.of(clinic).catch(() => undefined));
    const fill = (text: string): string =>
      withNames(text, (employee) => directory?.contacts.get(employee)?.name);
    return {
      ...details,
      detail: fill(details.detail),
      violations: details.violations?.map((violation) => ({
        ...violation,
        message: fill(violation.message),
      })),
    };
  }
}

const without = (fields: unknown, ...names: string[]): object =>
  Object.fromEntries(Object.entries(fields as object).filter(([name]) => !names.includes(name)));

function lacking({ path }: Route, what: string): never {
  throw new Error(`A request to ${path} has no ${what}.`);
}
