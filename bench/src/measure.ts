import type { Engine } from '@turnario/engine';
import { checkRoster, COMMAND, type Instance, type Roster } from '@turnario/roster';
import { runTurnario } from './run.ts';

export interface Trial {
  path: string;
  instance: Instance;
  engine: Engine;
  time: number;
  seed: number;
  threads: number | undefined;
}

export interface Measurement {
  /** Absent when the run gave no legal roster. */
  legal?: { objective: number; bound?: number; afterSeconds: number };
  seconds: number;
  peakBytes: number | undefined;
  /** A crash, or a claim that the checker does not confirm. */
  fault?: string;
}

const OBJECTIVE_TOLERANCE = 0.01;

/** One `turnario solve`, with its roster checked here rather than taken on trust. */
export async function measureSolve({ path, instance, ...settings }: Trial): Promise<Measurement> {
  const flags = Object.entries(settings).flatMap(([name, value]) =>
    value === undefined ? [] : [`--${name}`, String(value)],
  );
  const { status, stdout, log, seconds, peakBytes } = await runTurnario([
    ...['solve', path, '--json', '--lang', 'en'],
    ...flags,
  ]);
  const cost = { seconds, peakBytes };
  if (status === 3 || status === 4) return cost;
  if (status !== 0) {
    return { ...cost, fault: `exit status ${status}\n${log.map(({ line }) => line).join('\n')}` };
  }
  const roster = JSON.parse(stdout) as Roster;
  const { objective, violations } = checkRoster(instance, roster.assignments, 'en');
  if (violations[0]) return { ...cost, fault: `an illegal roster: ${violations[0].message}` };
  if (Math.abs(objective - roster.objective) > OBJECTIVE_TOLERANCE) {
    return { ...cost, fault: `objective ${roster.objective}, but the checker finds ${objective}` };
  }
  const announced = log.find(({ line }) => line.includes(COMMAND.en.progress.legal));
  return { ...cost, legal: { objective, bound: roster.bound, afterSeconds: announced?.seconds ?? seconds } };
}
