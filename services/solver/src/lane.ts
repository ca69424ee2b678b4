import { type ChildProcess, fork } from 'node:child_process';
import { getPriority, setPriority } from 'node:os';
import type { Context, proto } from '@turnario/platform';
import type { Best, Order, Reply, Task } from './protocol.ts';

/** The built file, whether this module runs from `src` or from `dist`. */
const CHILD = new URL('../dist/child.js', import.meta.url);
const OVERRUN_FACTOR = 1.1;
/** Extra time for a process that has yet to answer: on a busy machine, each attempt would be killed while it loads. */
const STARTING_SECONDS = 60;
const LOWEST_PRIORITY = 19;

export interface LaneOptions {
  name: string;
  threads: number;
  /** How far past its time a solve may run before its process is killed. */
  overrunMs: number;
  /** How far below the service's own priority its process runs. */
  niceness: number;
  /** A background lane's process stops after this long with no work. */
  background?: { idleMs: number };
}

export interface Controls {
  /** Ends the search with the best roster so far. */
  finish: AbortSignal;
  /** Kills the process: the solve rejects. */
  abandon: AbortSignal;
  onProgress: (best: Best) => void;
}

/** One reused child process, which starts when it is needed and again after it dies. Solves take turns. */
export class Lane {
  private child: ChildProcess | undefined;
  private hasAnswered = false;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private idle: NodeJS.Timeout | undefined;

  constructor(
    private readonly options: LaneOptions,
    private readonly log: Context['log'],
  ) {}

  get pid(): number | undefined {
    return this.child?.pid;
  }

  /** Rejects if the process dies, fails, overruns or is abandoned. */
  solve(task: Task, controls: Controls): Promise<proto.Outcome> {
    const turn = this.lastTurn.then(() => this.solveNow(task, controls));
    this.lastTurn = turn.catch(() => {});
    return turn;
  }

  start(): ChildProcess {
    if (this.child) return this.child;
    const { name: lane, threads, niceness } = this.options;
    const child = fork(CHILD, [String(threads)], {
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const forget = (): void => {
      if (this.child === child) this.child = undefined;
    };
    this.hasAnswered = false;
    child.once('message', () => (this.hasAnswered = true));
    this.child = child.on('exit', forget).on('error', forget);
    try {
      // Before it starts its threads, which inherit it.
      if (child.pid) setPriority(child.pid, Math.min(LOWEST_PRIORITY, getPriority() + niceness));
    } catch (err) {
      this.log.debug({ err, lane }, 'The priority could not be lowered');
    }
    this.log.info({ lane, childPid: child.pid }, 'A solver process started');
    return child;
  }

  async stop(): Promise<void> {
    const { child } = this;
    clearTimeout(this.idle);
    this.child = undefined;
    if (child?.kill('SIGKILL')) await new Promise((done) => child.once('exit', done));
  }

  private async solveNow(task: Task, { finish, abandon, onProgress }: Controls): Promise<proto.Outcome> {
    abandon.throwIfAborted();
    clearTimeout(this.idle);
    const { overrunMs, background } = this.options;
    const child = this.start();
    const undo: (() => void)[] = [];
    try {
      return await new Promise<proto.Outcome>((resolve, reject) => {
        const fail = (why: string): void => reject(new Error(`The solver process ${why}`));
        const send = (order: Order): void => void child.send(order, (error) => error && fail('is gone.'));
        const onExit = (code: number | null, signal: string | null): void =>
          fail(`ended: ${signal ?? code}.`);
        let overrun: NodeJS.Timeout | undefined;
        const allow = (seconds: number): void => {
          clearTimeout(overrun);
          overrun = setTimeout(fail, seconds * 1000 * OVERRUN_FACTOR + overrunMs, 'overran.');
        };
        const onReply = (reply: Reply): void => {
          if (reply.kind === 'progress') onProgress(reply.best);
          else if (reply.kind === 'searching') allow(reply.seconds);
          else if (reply.kind === 'solved') resolve(reply.outcome);
          else fail(`failed: ${reply.trace}`);
        };
        child.on('message', onReply).on('exit', onExit).on('error', reject);
        allow(task.input.seconds + (this.hasAnswered ? 0 : STARTING_SECONDS));
        send({ kind: 'solve', task });
        undo.push(
          () => child.off('message', onReply).off('exit', onExit).off('error', reject),
          () => clearTimeout(overrun),
          whenAborted(finish, () => send({ kind: 'finish' })),
          whenAborted(abandon, () => fail('was stopped.')),
        );
      });
    } catch (error) {
      await this.stop();
      throw error;
    } finally {
      for (const step of undo) step();
      if (background && this.child) this.idle = setTimeout(() => void this.stop(), background.idleMs);
    }
  }
}

/** Acts at once if the signal is already aborted. Returns how to stop listening. */
export function whenAborted(signal: AbortSignal, act: () => void): () => void {
  if (signal.aborted) act();
  else signal.addEventListener('abort', act);
  return () => signal.removeEventListener('abort', act);
}
