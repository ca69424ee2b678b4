import { totalsOf } from '@turnario/roster/model';
import type { CpSolverResponse, SatParameters } from 'or-tools-wasm/cp-sat';
import { Encoding } from './encoding.ts';
import type { CpSatResult, SolveJob } from './protocol.ts';
import type { Runtime } from './runtime.ts';

/** The relative gap that rounding prices to integers may leave. */
const TOLERANCE = 1e-6;

const PARAMETERS: SatParameters = {
  absoluteGapLimit: 0,
};

/** A fault in the model, as opposed to one of the solver. */
export class InvalidModel extends Error {}

function encode(job: SolveJob): Encoding {
  try {
    return new Encoding(job.model, job);
  } catch (error) {
    throw new InvalidModel(String(error));
  }
}

export async function solveJob(
  runtime: Runtime,
  job: SolveJob,
  shouldStop: () => boolean,
): Promise<CpSatResult> {
  const deadline = performance.now() + (job.seconds ?? Infinity) * 1000;
  const encoding = encode(job);
  if (encoding.contradictory) return { status: 'infeasible' };
  const bytes = await runtime.serialize(encoding.proto);
  const seconds = (deadline - performance.now()) / 1000;
  if (seconds <= 0 || shouldStop()) return { status: 'unknown' };
  const parameters: SatParameters = {
    ...PARAMETERS,
    randomSeed: (job.seed ?? 1) & 0x7fffffff,
    maxTimeInSeconds: seconds,
    maxDeterministicTime: job.deterministicTime ?? Infinity,
  };
  return resultOf(await runtime.solve(bytes, parameters, shouldStop), job, encoding);
}

function resultOf(response: CpSolverResponse, job: SolveJob, encoding: Encoding): CpSatResult {
  const { status, solution = [], bestObjectiveBound = 0, solutionInfo } = response;
  if (status === 'MODEL_INVALID') throw new InvalidModel(solutionInfo);
  if (status === 'INFEASIBLE') return { status: 'infeasible' };
  if (status !== 'OPTIMAL' && status !== 'FEASIBLE') return { status: 'unknown' };

  const values = solution as number[];
  const grid = encoding.gridOf(values);
  const { cost, breaches } = totalsOf(job.model, grid);
  if (breaches > 0) throw new Error('CP-SAT returned a grid that breaks a hard statement.');
  if (job.feasibilityOnly) return { status: 'feasible', grid };
  const encoded = status === 'OPTIMAL' ? encoding.costOf(values) : bestObjectiveBound;
  const bound = Math.max(0, encoded - encoding.roundingError);
  return status === 'OPTIMAL' && Math.abs(cost - bound) <= TOLERANCE * cost
    ? { status: 'optimal', grid, bound: cost }
    : { status: 'feasible', grid, bound };
}
