import type { Grid, Model } from '@turnario/roster/model';
import type { CpModelProto } from 'or-tools-wasm/cp-sat';
import { Connection } from './connection.ts';
import type { CpSatOptions, CpSatResult, Reply } from './protocol.ts';
import { WARM_UP_MODEL } from './warm-up.ts';

/** How long an interrupted solve has to hand over its best grid before it is killed. */
const GRACE_MS = 300;
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/** CP-SAT checks the clock only now and then, and its answer has to travel back. */
const marginMs = (ms: number): number => Math.min(1000, 30 + ms / 10);

/** CP-SAT in a child process, which starts when first needed and again after it dies. Solves take turns. */
export class CpSatProcess {
  #connection: Connection | undefined;
  #lastTurn: Promise<unknown> = Promise.resolve();
  #closing = new AbortController();
  #ticket = 0;

  /** The child's process id, while there is one. */
  get pid(): number | undefined {
    return this.#connection?.alive ? this.#connection.pid : undefined;
  }

  /** Starts the process and has it compile the solver, so that a later solve need not wait. It never rejects. */
  async warmUp(): Promise<void> {
    if (this.pid === undefined) await this.solve(WARM_UP_MODEL);
  }

  /** Rejects only for an invalid model. */
  solve(model: Model, { signal, seconds, ...options }: CpSatOptions = {}): Promise<CpSatResult> {
    const deadline = performance.now() + (seconds ?? Infinity) * 1000;
    const closed = this.#closing.signal;
    const timers: NodeJS.Timeout[] = [];
    let running: { connection: Connection; ticket: number } | undefined;
    let soFar: CpSatResult = { status: 'unknown' };
    let over = false;
    let onAbort = (): void => {};

    return new Promise<CpSatResult>((resolve, reject) => {
      const giveUp = (): void => {
        over = true;
        running?.connection.kill();
        resolve(soFar);
      };
      onAbort = () => {
        if (!running) return giveUp();
        running.connection.interrupt(running.ticket);
        timers.push(setTimeout(giveUp, GRACE_MS));
      };
      const left = deadline - performance.now();
      if (signal?.aborted || left <= 0) return giveUp();
      signal?.addEventListener('abort', onAbort);
      if (left < MAX_TIMEOUT_MS) timers.push(setTimeout(giveUp, left));

      const wanted = (): boolean => !over && !closed.aborted;
      const run = async (connection: Connection): Promise<CpSatResult> => {
        const ms = deadline - performance.now();
        if (!wanted() || ms <= marginMs(ms)) return { status: 'unknown' };
        running = { connection, ticket: (this.#ticket = (this.#ticket % 255) + 1) };
        const seconds = (ms - marginMs(ms)) / 1000;
        const job = { kind: 'solve' as const, model, ...options, seconds, ticket: running.ticket };
        const reply = await connection.ask(
          job,
          ({ grid }) => (soFar = { status: 'feasible', grid: own(grid) }),
        );
        running = undefined;
        if (reply.kind === 'crashed') connection.kill();
        return closed.aborted ? soFar : resultOf(reply, soFar);
      };
      this.#inTurn(async () => (wanted() ? this.#connected(run) : { status: 'unknown' as const })).then(
        resolve,
        reject,
      );
    }).finally(() => {
      signal?.removeEventListener('abort', onAbort);
      for (const timer of timers) clearTimeout(timer);
    });
  }

  /** A CpModelProto in protobuf's wire format. */
  async serialize(proto: CpModelProto): Promise<Uint8Array> {
    const reply = await this.#inTurn(() =>
      this.#connected((connection) => connection.ask({ kind: 'export', proto })),
    );
    if (reply.kind === 'exported') return reply.bytes;
    throw new Error(`CP-SAT could not write the model: ${'reason' in reply ? reply.reason : reply.kind}`);
  }

  /** Kills the process. Unfinished solves end at once, and a later one starts a new process. */
  async close(): Promise<void> {
    this.#closing.abort();
    this.#closing = new AbortController();
    const connection = this.#connection;
    this.#connection = undefined;
    connection?.hold(true);
    connection?.kill();
    await connection?.ended;
  }

  #inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const turn = this.#lastTurn.then(task);
    this.#lastTurn = turn.catch(() => {});
    return turn;
  }

  async #connected<Result>(task: (connection: Connection) => Promise<Result>): Promise<Result> {
    if (!this.#connection?.alive) this.#connection = new Connection();
    const connection = this.#connection;
    connection.hold(true);
    try {
      await connection.ready;
      return await task(connection);
    } finally {
      // An idle child must not keep a finished program running.
      if (connection.alive) connection.hold(false);
    }
  }
}

/** A received array is a view into the whole message. */
const own = (grid: Grid): Grid => Int16Array.from(grid);

function resultOf(reply: Reply, soFar: CpSatResult): CpSatResult {
  if (reply.kind === 'refused') throw new Error(`CP-SAT cannot use the model: ${reply.reason}`);
  if (reply.kind !== 'solved') return { ...soFar, ...('reason' in reply && { crash: reply.reason }) };
  const { grid } = reply.result;
  return { ...reply.result, ...(grid && { grid: own(grid) }) };
}
