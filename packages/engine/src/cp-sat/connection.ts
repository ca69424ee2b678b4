import { type ChildProcess, fork } from 'node:child_process';
import type { Socket } from 'node:net';
import { fileURLToPath } from 'node:url';
import type { Found, Job, Reply } from './protocol.ts';

/** The same file whether this one runs from `src/` or from `dist/`. */
const CHILD = fileURLToPath(new URL('../../dist/cp-sat/child.js', import.meta.url));

/** V8's optimising compiler would triple the memory, and takes longer than most solves do. */
const V8_FLAGS = ['--liftoff-only', '--wasm-lazy-validation'];

/** How much of the child's standard error is kept, to say why it died. */
const LAST_WORDS = 2000;

/** The life of one child process. Its promises never reject: death is a reply like any other. */
export class Connection {
  readonly ready: Promise<Reply>;
  /** Settles once the process is gone. */
  readonly ended: Promise<Reply>;
  alive = true;
  readonly #child: ChildProcess;
  #onFound: (found: Found) => void = () => {};
  #onReply: (reply: Reply) => void = () => {};

  constructor() {
    const child = fork(CHILD, {
      execArgv: V8_FLAGS,
      serialization: 'advanced',
      stdio: ['pipe', 'ignore', 'pipe', 'ipc'],
    });
    this.#child = child;
    let lastWords = '';
    child.stderr
      ?.setEncoding('utf8')
      .on('data', (text: string) => (lastWords = (lastWords + text).slice(-LAST_WORDS)));
    // A write can only fail because the child died, which `ended` reports.
    child.stdin?.on('error', () => {});
    child.on('message', (message: Reply | Found) =>
      message.kind === 'found' ? this.#onFound(message) : this.#onReply(message),
    );
    this.ended = new Promise((resolve) => {
      const end = (cause: string): void => {
        this.kill();
        const reply: Reply = { kind: 'crashed', reason: `${cause} ${lastWords}`.trim() };
        this.#onReply(reply);
        resolve(reply);
      };
      child.on('error', (error) => end(error.message));
      child.on('close', (code, signal) => end(`The process ended with ${signal ?? `status ${code}`}.`));
    });
    this.ready = this.#nextReply();
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  ask(job: Job, onFound: (found: Found) => void = () => {}): Promise<Reply> {
    if (!this.alive) return this.ended;
    this.#onFound = onFound;
    this.#child.send(job);
    return this.#nextReply();
  }

  interrupt(ticket: number): void {
    this.#child.stdin?.write(Uint8Array.of(ticket));
  }

  kill(): void {
    if (!this.alive) return;
    this.alive = false;
    this.#child.kill('SIGKILL');
  }

  /** Whether this child keeps the parent running. */
  hold(held: boolean): void {
    const { channel, stdin, stderr } = this.#child;
    for (const handle of [this.#child, channel, stdin as Socket | null, stderr as Socket | null]) {
      if (held) handle?.ref();
      else handle?.unref();
    }
  }

  #nextReply(): Promise<Reply> {
    return new Promise((resolve) => (this.#onReply = resolve));
  }
}
