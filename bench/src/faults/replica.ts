import { spawnSync } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { fileURLToPath } from 'node:url';
import type { Environment } from '@turnario/platform';
import type { ServiceName } from '@turnario/serve';
import { type Child, startChild } from './children.ts';
import { until } from './waiting.ts';

/** What the run reads of a line of a service's log. */
export interface LogLine {
  msg?: string;
  url?: string;
  lane?: string;
  childPid?: number;
}

export interface Launch {
  settings: Environment;
  nodeArguments: string[];
  signal: AbortSignal;
  onLine: (replica: Replica, line: string) => void;
  /** It ended, and not by a fault of the run's. */
  onCrash: (replica: Replica, status: string) => void;
}

/** One process of a built service. It emits each line of its log under the line's message. */
export class Replica extends EventEmitter {
  /** Where it last answered the API, if it is intake. */
  url = '';
  isUp = false;
  private child?: Child;

  constructor(
    readonly service: ServiceName,
    readonly name: string,
    private readonly launch: Launch,
  ) {
    super();
  }

  /** A service exits if it cannot reach the bus as it starts, and is started again, as a supervisor would. */
  async start(): Promise<void> {
    await until(`${this.name} to start`, this.launch.signal, () => this.startOnce());
  }

  async kill(): Promise<void> {
    this.isUp = false;
    await this.child?.kill();
  }

  /** Kills a process that it has started. False if that is no longer its child. */
  killChild(pid: number): boolean {
    const { stdout } = spawnSync('ps', ['-o', 'ppid=', '-p', `${pid}`], { encoding: 'utf8' });
    return Number(stdout) === this.child?.pid && process.kill(pid, 'SIGKILL');
  }

  private startOnce(): Promise<true> {
    const { settings, nodeArguments, onLine, onCrash } = this.launch;
    const main = fileURLToPath(new URL(`../../../services/${this.service}/dist/main.js`, import.meta.url));
    return new Promise((ready, failed) => {
      let last = '';
      this.child = startChild([process.execPath, ...nodeArguments, main], settings, (line) => {
        onLine(this, (last = line));
        const logged = /^\{.*\}$/.test(line) ? (JSON.parse(line) as LogLine) : {};
        if (logged.msg === 'Listening') this.url = logged.url!;
        if (logged.msg === 'Ready') ready((this.isUp = true));
        if (logged.msg) this.emit(logged.msg, logged);
      });
      void this.child.ended.then((status) => {
        if (this.isUp) onCrash(this, status);
        failed(new Error(last));
      });
    });
  }
}
