import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Assignment, Violation } from '@turnario/roster';

const POLL_MS = 100;

export class ApiError extends Error {
  override readonly name = 'ApiError';

  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface RosterView {
  month: string;
  version: number;
  state: string;
  assignments: Assignment[];
  violations: Violation[];
}

export interface PlanRequest {
  month: string;
  seconds: number;
  seed?: number;
  relax?: boolean;
}

interface Plan {
  id: string;
  state: string;
  status?: string;
  version?: number;
}

/** The HTTP API as one token sees it. Paths are relative to `base`; any answer but a success is an `ApiError`. */
export class ApiClient {
  constructor(
    readonly base: string,
    private readonly token: string,
    private readonly signal?: AbortSignal,
  ) {}

  /** The routes of one clinic, from a client of `/v1`. */
  clinic(id: string): ApiClient {
    return new ApiClient(`${this.base}/clinics/${encodeURIComponent(id)}`, this.token, this.signal);
  }

  get<Answer>(path: string): Promise<Answer> {
    return this.send('GET', path);
  }

  /** As `get`, with nothing for what does not exist. */
  find<Answer>(path: string): Promise<Answer | undefined> {
    return this.get<Answer>(path).catch((error: unknown) => {
      if (error instanceof ApiError && error.status === 404) return undefined;
      throw error;
    });
  }

  post<Answer>(path: string, body: unknown = {}): Promise<Answer> {
    return this.send('POST', path, body);
  }

  async send<Answer>(method: string, path: string, body?: unknown): Promise<Answer> {
    const response = await fetch(this.base + path, {
      method,
      signal: this.signal,
      headers: {
        authorization: `Bearer ${this.token}`,
        ...(method !== 'GET' && { 'idempotency-key': randomUUID() }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
      },
      body: body === undefined ? undefined : JSON.stringify(body),
    });
    const text = await response.text();
    if (!response.ok) throw new ApiError(response.status, `${method} ${path}: ${response.status} ${text}`);
    return (text ? JSON.parse(text) : undefined) as Answer;
  }

  /**
   * Plans a clinic's month, waits for the draft and publishes it. Gaps are accepted if the plan may be relaxed.
   * A search that finds nothing in its time, as on a busy machine, is given twice as long, up to `mostSeconds`.
   */
  async planAndPublish(request: PlanRequest, mostSeconds = 0): Promise<RosterView> {
    const { id } = await this.post<Plan>('/plans', request);
    let plan: Plan;
    do {
      await sleep(POLL_MS);
      plan = await this.get<Plan>(`/plans/${id}`);
    } while (plan.state === 'queued' || plan.state === 'running');
    if (plan.status === 'unknown' && 2 * request.seconds <= mostSeconds)
      return this.planAndPublish({ ...request, seconds: 2 * request.seconds }, mostSeconds);
    if (!plan.version) throw new Error(`The plan of ${request.month} is ${plan.status ?? plan.state}.`);
    const roster = `/rosters/${request.month}`;
    await this.post(`${roster}/publish`, { version: plan.version, acceptGaps: request.relax });
    return this.get(roster);
  }
}
