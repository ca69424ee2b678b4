import { existsSync, readdirSync, readFileSync } from 'node:fs';

const SAMPLE_MS = 100;

interface Usage {
  pid: number;
  parent: number;
  bytes: number;
  peakBytes: number;
}

function usageOf(pid: number): Usage[] {
  let status: string;
  try {
    status = readFileSync(`/proc/${pid}/status`, 'utf8');
  } catch {
    return []; // It ended after it was listed.
  }
  const field = (name: string): number =>
    Number(new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(status)?.[1] ?? 0);
  return [{ pid, parent: field('PPid'), bytes: field('VmRSS') * 1024, peakBytes: field('VmHWM') * 1024 }];
}

function treeBytes(root: number): number {
  const all = readdirSync('/proc').map(Number).filter(Number.isInteger).flatMap(usageOf);
  const tree = all.filter(({ pid }) => pid === root);
  for (const member of tree) tree.push(...all.filter(({ parent }) => parent === member.pid));
  // One process's own high-water mark catches a peak that falls between two samples.
  const total = tree.reduce((sum, { bytes }) => sum + bytes, 0);
  return Math.max(total, ...tree.map(({ peakBytes }) => peakBytes));
}

/**
 * Samples the resident memory of a process and all its descendants. The function returned stops, and gives
 * the peak in bytes: undefined on a system without Linux's /proc.
 */
export function watchMemory(pid: number): () => number | undefined {
  if (!existsSync('/proc/self/status')) return () => undefined;
  let peak = 0;
  const timer = setInterval(() => (peak = Math.max(peak, treeBytes(pid))), SAMPLE_MS);
  return () => {
    clearInterval(timer);
    return peak || undefined;
  };
}
