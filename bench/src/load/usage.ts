import { readFileSync } from 'node:fs';
import type { Processes } from '../processes.ts';

/** Linux reports processor time in hundredths of a second. */
const TICK_MS = 10;

export interface Usage {
  cpuMs: number;
  megabytes: number;
  peakMegabytes: number;
}

const read = (pid: number, file: string): string => readFileSync(`/proc/${pid}/${file}`, 'utf8');

/** Of a process and its children. The peak is the sum of each one's own. */
function usageOf(pid: number): Usage {
  const ticks = read(pid, 'stat').split(') ').at(-1)!.split(' ').slice(11, 15).map(Number);
  const status = read(pid, 'status');
  const megabytes = (field: string): number =>
    Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1] ?? 0) / 1024;
  const children = read(pid, `task/${pid}/children`).split(' ').filter(Boolean).map(Number);
  return children.map(usageOf).reduce(
    (sum, child) => ({
      cpuMs: sum.cpuMs + child.cpuMs,
      megabytes: sum.megabytes + child.megabytes,
      peakMegabytes: sum.peakMegabytes + child.peakMegabytes,
    }),
    {
      cpuMs: ticks.reduce((sum, each) => sum + each) * TICK_MS,
      megabytes: megabytes('VmRSS'),
      peakMegabytes: megabytes('VmHWM'),
    },
  );
}

/** The cores that this process may run on. */
export function allowedCores(): number[] {
  const ranges = /Cpus_allowed_list:\s*(\S+)/.exec(read(process.pid, 'status'))![1]!.split(',');
  return ranges.flatMap((range) => {
    const [first, last = first] = range.split('-').map(Number) as [number, number?];
    return Array.from({ length: last - first + 1 }, (_, nth) => first + nth);
  });
}

/** What each service, and the broker, has used so far. */
export function usages({ services, nats }: Processes): Map<string, Usage> {
  const all = Object.entries({ ...services, 'nats-server': nats }).sort(([a], [b]) => a.localeCompare(b));
  return new Map(all.map(([name, { pid }]) => [name, usageOf(pid)]));
}
