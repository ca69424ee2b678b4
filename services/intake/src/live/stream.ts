import { PassThrough, type Readable } from 'node:stream';
import { addTo, ROSTER_REQUESTS } from '@turnario/roster';
import { HttpProblem } from '../http/problem.ts';
import { CLINIC, Content, type Request, type Route, route } from '../http/route.ts';
import { wordOf } from '../rosters/ledger-views.ts';
import { perReplica } from '../rosters/per-replica.ts';
import { progressView } from '../rosters/plan-view.ts';

export const STREAMS_PER_TOKEN = 10;
const HEARTBEAT_MS = 15_000;
/** An event is overheard on its way to the store, and may yet lose a race: so look soon after, and once more. */
const LOOK_AFTER_MS = [25, 1000];
/** A client this far behind is cut off, and reads everything afresh when it comes back. */
const BACKLOG_BYTES = 2 ** 16;

const openIn = perReplica(({ context }) => ({
  byToken: new Map<string, number>(),
  gauge: context.meter.createUpDownCounter('turnario.intake.streams', { description: 'Open event streams' }),
}));

/** How to end each open stream. News is lost while the bus is away, so all end when it is back, and their clients read again. */
const endingsIn = perReplica(({ context }) => {
  const endings = new Set<() => void>();
  void (async () => {
    for await (const { type } of context.bus.link.connection.status())
      if (type === 'reconnect') for (const end of endings) end();
  })();
  return endings;
});

/** Counts a stream against its token, and returns how to stop counting it. */
function admit({ caller: { tokenId }, services, language }: Request): () => void {
  const { byToken, gauge } = openIn(services);
  const add = (change: number): void => {
    addTo(byToken, tokenId, change);
    gauge.add(change);
  };
  if ((byToken.get(tokenId) ?? 0) >= STREAMS_PER_TOKEN)
    throw new HttpProblem('rate-limited', () => ROSTER_REQUESTS[language].tooManyStreams(STREAMS_PER_TOKEN), {
      'retry-after': String(HEARTBEAT_MS / 1000),
    });
  add(1);
  return () => add(-1);
}

function streamOf(request: Request): Readable {
  const { services, signal } = request;
  const { id } = request.clinic;
  const { bus } = services.context;
  const leave = admit(request);
  const out = new PassThrough({ highWaterMark: BACKLOG_BYTES });
  const write = (text: string): void => {
    if (out.writable && !out.write(text)) out.destroy();
  };
  const send = (event: string, data: object): void =>
    write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);

  let told: number | undefined;
  const look = async (): Promise<void> => {
    const { position, touches } = await services.clinics.load(id);
    const since = told;
    if (since === undefined) send('ready', { position });
    else if (position > since) {
      const months = [...touches.values()].filter((touch) => touch.position > since);
      send('clinic', { position, months: months.map(({ from, to }) => ({ from, to })) });
    }
    told = Math.max(position, since ?? 0);
  };
  // Without the bus it would miss news in silence, so it ends, and the client knows to read again.
  const lookNow = (): void => void look().catch(() => end());

  const timers = new Map<number, NodeJS.Timeout>();
  const lookSoon = (): void => {
    for (const delay of LOOK_AFTER_MS)
      if (!timers.get(delay)?.refresh()) timers.set(delay, setTimeout(lookNow, delay));
  };
  const heartbeat = setInterval(() => {
    write(': heartbeat\n\n');
    lookNow();
  }, HEARTBEAT_MS);
  const listeners = [
    bus.listen('clinicEvents', id, lookSoon),
    bus.listen('progress', id, (progress) => {
      const { job } = progress;
      if (job)
        send('progress', {
          month: job.month,
          kind: wordOf(job.kind),
          plan: job.planId,
          ...progressView(progress),
        });
    }),
    bus.listen('ledgerNews', id, ({ month, position, job }) => {
      if (position > 0) send('ledger', { month, position, plan: job?.planId });
    }),
  ];

  let isOver = false;
  function end(): void {
    if (isOver) return;
    isOver = true;
    signal.removeEventListener('abort', end);
    for (const stop of listeners) stop();
    for (const timer of [heartbeat, ...timers.values()]) clearTimeout(timer);
    endingsIn(services).delete(end);
    leave();
    out.end();
  }
  out.once('close', end);
  endingsIn(services).add(end);
  signal.addEventListener('abort', end);
  if (signal.aborted) end();
  else lookNow();
  return out;
}

export const STREAM_ROUTE: Route = route({
  method: 'GET',
  path: `${CLINIC}/stream`,
  summary: 'Follow a clinic, as server-sent events',
  description:
    'Events hold ids only, and none is sent again: read what you show after each `ready`. `clinic` has the ranges ' +
    'of `months` that new events bear on, `ledger` the `month` of a new commit, and `progress` how a search is ' +
    `going. A token may have ${STREAMS_PER_TOKEN} streams open on each replica.`,
  access: 'coordinator',
  produces: ['text/event-stream'],
  handle: (request) =>
    new Content('text/event-stream', streamOf(request), {
      'cache-control': 'no-store',
      'x-accel-buffering': 'no',
    }),
});
