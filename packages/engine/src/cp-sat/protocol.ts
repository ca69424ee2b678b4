import type { Grid, Model } from '@turnario/roster/model';
import type { CpModelProto } from 'or-tools-wasm/cp-sat';
import type { Clause } from '../explain/conflict.ts';

export interface CpSatOptions {
  /** A limit on the wall clock from the call to its result, start-up included. */
  seconds?: number;
  /** A limit on work in CP-SAT's own units, which gives the same result on every machine. */
  deterministicTime?: number;
  /** Where to start. It need not be legal. */
  hint?: Grid;
  seed?: number;
  /** Looks for any legal grid, whatever it costs. */
  feasibilityOnly?: boolean;
  /** The same, and reports the `work`; with `core`, also the clauses that a proof of infeasibility used. */
  proof?: 'verdict' | 'core';
  /** Aborting returns the best grid so far. */
  signal?: AbortSignal;
}

export interface CpSatResult {
  /** `optimal` and `infeasible` are proven. A timeout or a crash with no grid is `unknown`. */
  status: 'optimal' | 'feasible' | 'infeasible' | 'unknown';
  grid?: Grid;
  /** No legal grid costs less. */
  bound?: number;
  /** Hard clauses that cannot all hold. There may be more than are needed. */
  core?: Clause[];
  /** The deterministic time spent. */
  work?: number;
  /** Why the solver's process died, if it did. */
  crash?: string;
}

export interface SolveJob extends Omit<CpSatOptions, 'signal'> {
  kind: 'solve';
  model: Model;
  /** From 1 to 255. Writing this byte to the child's standard input asks it to stop this job. */
  ticket: number;
}

export type ExportFormat = 'binary' | 'json';

export interface ExportJob {
  kind: 'export';
  proto: CpModelProto;
}

/** Sent before the reply, so that killing the process does not lose a legal grid. */
export interface Found {
  kind: 'found';
  grid: Grid;
}

export type Job = SolveJob | ExportJob;

export type Reply =
  | { kind: 'ready' }
  | { kind: 'solved'; result: CpSatResult }
  | { kind: 'exported'; bytes: Uint8Array }
  | { kind: 'refused'; reason: string }
  | { kind: 'crashed'; reason: string };
