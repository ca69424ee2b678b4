import type { Readable } from 'node:stream';
import type { Clinic } from '@turnario/clinic';
import type { Language } from '@turnario/roster';
import type * as z from 'zod';
import type { Access, Caller } from '../access/caller.ts';
import type { Services } from '../services.ts';
import type { Idempotency } from '../store/receipts.ts';

export { type Access, actorOf, type Caller } from '../access/caller.ts';
export type { Services } from '../services.ts';
export type { Idempotency } from '../store/receipts.ts';

/** A reply that is not plain JSON, or that has headers of its own: a calendar, a file, a page, a stream. */
export class Content {
  constructor(
    readonly type: string,
    readonly body: string | Uint8Array | Readable,
    readonly headers: Record<string, string> = {},
    /** In place of the route's. */
    readonly status?: number,
  ) {}
}

export interface Request<Params = unknown, Query = unknown, Body = unknown> {
  /** Without `clinic` and `token`, which are dealt with before the handler runs. */
  params: Params;
  query: Query;
  body: Body;
  /** Reading it on an open route is a fault. */
  readonly caller: Caller;
  /** The one in the path, else the caller's own, as it stands now. Reading it when there is none is a fault. */
  readonly clinic: Clinic;
  language: Language;
  idempotency: Idempotency;
  headers: Record<string, string | string[] | undefined>;
  /** For a streamed reply: aborted when the client leaves, its token is revoked, or the service stops. */
  readonly signal: AbortSignal;
  services: Services;
}

/** All that there is to know of a route. Registration, access, validation and the OpenAPI document follow from it. */
export interface Route<Params = unknown, Query = unknown, Body = unknown, Answer = unknown> {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** As in OpenAPI: `/v1/clinics/{clinic}/staff/{id}`. A `{token}` in it is the credential, in place of a bearer. */
  path: string;
  summary: string;
  description?: string;
  access: Access;
  /** Path and query values arrive as text. `lang` is taken out of every query first. */
  params?: z.ZodType<Params>;
  query?: z.ZodType<Query>;
  body?: z.ZodType<Body>;
  /** Whether the body may be as large as a whole case. */
  large?: boolean;
  /** Whether it honours `If-Match`, and gives the clinic's revision as its `ETag`. */
  revised?: boolean;
  /** 200 by default, or 204 with neither `response` nor `produces`. */
  status?: number;
  /** Documents and types the JSON answer. */
  response?: z.ZodType<Answer>;
  /** The media types of a `Content` answer. */
  produces?: string[];
  handle(
    request: Request<Params, Query, Body>,
  ): Promise<NoInfer<Answer> | Content> | NoInfer<Answer> | Content;
}

/** Declares a route. Its handler refuses by throwing `Refused`, `InputError` or `HttpProblem`. */
export const route = <Params = unknown, Query = unknown, Body = unknown, Answer = void>(
  declared: Route<Params, Query, Body, Answer>,
): Route => declared;

/** What the paths of a clinic's routes start with. */
export const CLINIC = '/v1/clinics/{clinic}';

export const statusOf = ({ status, response, produces }: Route): number =>
  status ?? (response || produces ? 200 : 204);
