import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { solveInstance, type Workshop } from '@turnario/engine';
import {
  type Assignment,
  type Case,
  checkRoster,
  type Instance,
  parseCase,
  resolveCase,
  type Roster,
  withPrevious,
} from '@turnario/roster';
import { runTurnario } from './run.ts';
import type { SickCall } from './sick-calls.ts';

/** One sick call to answer. */
export interface Emergency {
  call: SickCall;
  /** The case with the absence in it. */
  source: Case;
  planned: readonly Assignment[];
  threads: number | undefined;
}

export interface Repair {
  seconds: number;
  /** People whose shifts changed, the sick person aside. Absent when there is no roster. */
  moved?: number;
  /** The rules that gave way. */
  broken: string[];
  /** A crash, or a claim that the checker does not confirm. */
  fault?: string;
}

const instanceOf = ({ call, source, planned }: Emergency): Instance =>
  withPrevious(resolveCase(parseCase(source)), planned, call.from);

/** As a coordinator runs it: from starting the command until it has exited. */
export async function repairByCommand(emergency: Emergency, folder: string): Promise<Repair> {
  const { call, source, planned, threads } = emergency;
  const [casePath, previous] = [join(folder, 'case.json'), join(folder, 'previous.json')];
  await writeFile(casePath, JSON.stringify(source));
  await writeFile(previous, JSON.stringify({ assignments: planned }));
  const { status, stdout, log, seconds } = await runTurnario([
    ...['solve', casePath, '--previous', previous, '--from', call.from, '--repair', '--relax', '--json'],
    ...(threads === undefined ? [] : ['--threads', String(threads)]),
  ]);
  if (stdout === '') {
    return { seconds, broken: [], fault: `exit status ${status}\n${log.map(({ line }) => line).join('\n')}` };
  }
  return judge(JSON.parse(stdout) as Roster, emergency, seconds);
}

/** As a service runs it: from the case as an object to the roster, on threads that are already started. */
export async function repairByLibrary(emergency: Emergency, workshop: Workshop): Promise<Repair> {
  const start = performance.now();
  const options = { repair: true, relax: true, threads: emergency.threads };
  const roster = await solveInstance(instanceOf(emergency), options, workshop);
  return judge(roster, emergency, (performance.now() - start) / 1000);
}

function judge({ status, assignments }: Roster, emergency: Emergency, seconds: number): Repair {
  if (status === 'infeasible' || status === 'unknown') return { seconds, broken: [] };
  const instance = instanceOf(emergency);
  const { violations, changes = [] } = checkRoster(instance, assignments, 'en');
  const people = new Set(changes.map(({ employee }) => employee));
  people.delete(emergency.call.employee);
  const unexcused = violations.find(({ rule }) => status !== 'relaxed' || !instance.relax.includes(rule));
  return {
    seconds,
    moved: people.size,
    broken: [...new Set(violations.map(({ rule }) => rule))],
    fault: unexcused && `an illegal roster: ${unexcused.message}`,
  };
}
