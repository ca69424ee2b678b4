import type { ProblemDetails } from '@turnario/intake/shapes';
import { APP_PAGE, type Language } from '@turnario/roster/pages';
import { headersOf, takeEarly } from './head-start.ts';

/** A refusal, in the user's language. It has no `problem` when the server was not reached. */
export class ApiError extends Error {
  override readonly name = 'ApiError';

  constructor(
    message: string,
    readonly problem?: ProblemDetails,
  ) {
    super(message);
  }
}

export const problemOf = (error: unknown): ProblemDetails | undefined =>
  error instanceof ApiError ? error.problem : undefined;

/** Whether someone else changed the setup or the roster first. */
export const isStale = (error: unknown): boolean =>
  ['stale', 'stale-revision'].includes(problemOf(error)?.code ?? '');

/** `?a=1&b=2`, without what is undefined. */
export function query(fields: Record<string, string | number | boolean | undefined>): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString()}`;
}

export interface Sending {
  /** Sent as `If-Match`. */
  revision?: number;
  signal?: AbortSignal;
}

interface Credentials {
  token: string;
  language: Language;
  onRefused: () => void;
}

const RETRY_AFTER_MS = [300, 1500];

// `randomUUID` is missing on a page served over plain HTTP, as on a clinic's own network.
const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

export const sleep = (ms: number): Promise<void> => new Promise((done) => setTimeout(done, ms));

/** The API under one path. Ids in a path are the caller's to encode. */
export class Api {
  constructor(
    private readonly credentials: Credentials,
    private readonly base = 'v1',
  ) {}

  clinic(id: string): Api {
    return new Api(this.credentials, `${this.base}/clinics/${encodeURIComponent(id)}`);
  }

  get<Answer>(path = '', sending?: Sending): Promise<Answer> {
    return this.json('GET', path, undefined, sending);
  }

  post<Answer>(path: string, body?: unknown, sending?: Sending): Promise<Answer> {
    return this.json('POST', path, body, sending);
  }

  put<Answer>(path: string, body: unknown, sending?: Sending): Promise<Answer> {
    return this.json('PUT', path, body, sending);
  }

  patch<Answer>(path: string, body: unknown, sending?: Sending): Promise<Answer> {
    return this.json('PATCH', path, body, sending);
  }

  delete<Answer = void>(path: string, sending?: Sending): Promise<Answer> {
    return this.json('DELETE', path, undefined, sending);
  }

  /** Saves the answer as a file. */
  async download(path: string, fileName: string): Promise<void> {
    const href = URL.createObjectURL(await (await this.send('GET', path)).blob());
    Object.assign(document.createElement('a'), { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  /** A write keeps its key through the retries, so it is carried out once. */
  async send(method: string, path: string, body?: unknown, sending: Sending = {}): Promise<Response> {
    const { language, onRefused } = this.credentials;
    const url = this.base + path;
    const { revision, signal } = sending;
    const headers = {
      ...headersOf(this.credentials),
      ...(method !== 'GET' && { 'idempotency-key': newKey() }),
      ...(body !== undefined && { 'content-type': 'application/json' }),
      ...(revision !== undefined && { 'if-match': `"${revision}"` }),
    };
    const request: RequestInit = { method, headers, signal, cache: 'no-store', body: JSON.stringify(body) };
    for (let attempt = 0; ; attempt++) {
      const early = method === 'GET' ? await takeEarly(this.credentials, url) : undefined;
      const response = early ?? (await fetch(url, request).catch(() => undefined));
      signal?.throwIfAborted();
      if (response?.ok) return response;
      const wait = RETRY_AFTER_MS[attempt];
      if (wait !== undefined && (!response || response.status > 500)) {
        await sleep(wait);
        continue;
      }
      if (response?.status === 401) onRefused();
      const problem = (await response?.json().catch(() => undefined)) as ProblemDetails | undefined;
      throw new ApiError(problem?.detail ?? APP_PAGE[language].offline, problem);
    }
  }

  private async json<Answer>(
    method: string,
    path: string,
    body: unknown,
    sending?: Sending,
  ): Promise<Answer> {
    const response = await this.send(method, path, body, sending);
    return (response.status === 204 ? undefined : await response.json()) as Answer;
  }
}
