import { service as ledger } from '@turnario/balance-ledger';
import { service as builder } from '@turnario/model-builder';
import { service as notifier } from '@turnario/notifier';
import { startService } from '@turnario/platform';
import { service as solver } from '@turnario/solver';
import { eventually, startNats } from '../../../../../test/support/nats.ts';
import { wardCase } from '../../../../../packages/engine/src/testing/ward.ts';
import { service as intake } from '../../index.ts';

export { eventually };

const OPERATOR_TOKEN = 'an-operator-token-for-these-tests-only';
export const MONTH = '2027-03';
export const ROSTER = `/rosters/${MONTH}`;

/** Six made-up nurses, one on each shift, whose hours due are about what that takes. */
export function smallCase(clinic: string, fields = {}) {
  const source = wardCase(1, { clinic, rules: { weeklyHours: 28 }, ...fields });
  return { ...source, staff: source.staff.map((entry) => ({ ...entry, name: `Nurse ${entry.id}` })) };
}

/** All five services in this process, on a bus of their own, with the clock at `instant`. */
export async function startSystem(instant = '2027-02-20T09:00Z') {
  const nats = await startNats();
  const settings = {
    NATS_URL: nats.url,
    LOG_LEVEL: process.env.LOG_LEVEL ?? 'silent',
    CLOCK_OFFSET_SECONDS: String((Date.parse(instant) - Date.now()) / 1000),
    PORT: '0',
    OPERATOR_TOKEN,
    SOLVER_THREADS: '1',
  };
  const running = [];
  const start = async (service) => {
    const started = await startService(service, settings);
    running.push(started);
    return started;
  };
  const { handle } = await start(intake);
  await Promise.all([ledger, builder, solver, notifier].map(start));

  const client =
    (prefix: string, token = OPERATOR_TOKEN, url = handle.url) =>
    async (method: string, path: string, body?: unknown, headers = {}) => {
      const response = await fetch(url + prefix + path, {
        method,
        headers: {
          authorization: `Bearer ${token}`,
          'accept-language': 'en',
          ...(body !== undefined && { 'content-type': 'application/json' }),
          ...headers,
        },
        body: JSON.stringify(body),
      });
      const text = await response.text();
      const isJson = response.headers.get('content-type')?.includes('json');
      return {
        status: response.status,
        headers: response.headers,
        text,
        body: isJson ? JSON.parse(text) : undefined,
      };
    };

  async function openClinic(source, clinicSettings = {}) {
    const created = await client('')('POST', '/v1/clinics', { case: source, settings: clinicSettings });
    if (created.status !== 201) throw new Error(created.text);
    const path = `/v1/clinics/${encodeURIComponent(source.clinic)}`;
    const call = client(path);
    const ok = async (method: string, at: string, body?: unknown) => {
      const answer = await call(method, at, body);
      if (answer.status >= 300) throw new Error(`${method} ${at}: ${answer.text}`);
      return answer.body;
    };
    const get = (at: string) => ok('GET', at);
    const until = (at: string, isReached) =>
      eventually(async () => {
        const body = await get(at);
        if (!isReached(body)) throw new Error(`${at} is still ${JSON.stringify(body).slice(0, 500)}`);
        return body;
      });
    /** Stops at the first legal roster, so that a busy machine makes it slower but never fails it. */
    const plan = async (fields = {}) => {
      const { id } = await ok('POST', '/plans', { month: MONTH, seconds: 600, ...fields });
      await until(`/plans/${id}`, ({ state, progress }) => state === 'done' || progress?.legal);
      await ok('DELETE', `/plans/${id}?keepBest=true`);
      return until(`/plans/${id}`, ({ state }) => state === 'done');
    };
    const publish = async (month = MONTH) => {
      await ok('POST', `/rosters/${month}/publish`, { version: (await plan({ month })).version });
      return get(`/rosters/${month}`);
    };
    const settled = () => until(ROSTER, ({ repairPending }) => !repairPending);
    return { path, call, ok, get, until, plan, publish, settled };
  }

  return {
    url: handle.url,
    client,
    openClinic,
    startReplica: () => start(intake),
    async stop() {
      await Promise.all(running.map((each) => each.stop()));
      await nats.stop();
    },
  };
}

/** Checks an answer against the schema that its route publishes, and that it has nothing more. */
export function expectDocumented(routes, method: string, pathEnd: string, body: unknown) {
  const { response } = routes.find((route) => route.method === method && route.path.endsWith(pathEnd));
  expect(response.parse(body)).toEqual(body);
}
