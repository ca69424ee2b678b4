import { type Grid, totalsOf } from '@turnario/roster/model';
import type { CpSolverResponse, SatParameters } from 'or-tools-wasm/cp-sat';
import { modelSize } from './choices.ts';
import { Encoding } from './encoding.ts';
import type { CpSatResult, SolveJob } from './protocol.ts';
import type { Runtime } from './runtime.ts';

/** The relative gap that rounding prices to integers may leave. */
const TOLERANCE = 1e-6;

/** On rosters, a longer presolve costs more than it saves. */
const BRIEF_PRESOLVE: SatParameters = { symmetryLevel: 0, cpModelProbingLevel: 0, maxPresolveIterations: 1 };
/** Clauses alone find a legal roster soonest, but cannot count. */
const BY_CLAUSES: SatParameters = { ...BRIEF_PRESOLVE, linearizationLevel: 0 };
/** The whole linear relaxation proves optima and shortages, but seldom finds a first roster for a large model. */
const BY_RELAXATION: SatParameters = {
  ...BRIEF_PRESOLVE,
  linearizationLevel: 2,
  addLpConstraintsLazily: false,
};

/** Past this `modelSize`, a legal grid is sought before the best one. */
const LARGE = 500;
/** The deterministic time that each way of seeking it gets at first. */
const FIRST_TURN = 0.1;

/** A fault in the model, as opposed to one of the solver. */
export class InvalidModel extends Error {}

export interface Supervisor {
  shouldStop: () => boolean;
  /** Takes a legal grid that a longer search follows. */
  onFound: (grid: Grid) => void;
}

export async function solveJob(
  runtime: Runtime,
  job: SolveJob,
  { shouldStop, onFound }: Supervisor,
): Promise<CpSatResult> {
  const deadline = performance.now() + (job.seconds ?? Infinity) * 1000;
  const allowed = job.deterministicTime ?? Infinity;
  let spent = 0;
  const isOver = (): boolean => spent >= allowed || performance.now() >= deadline || shouldStop();

  const run = async (
    task: SolveJob,
    encoding: Encoding,
    style: SatParameters,
    work = Infinity,
  ): Promise<CpSatResult> => {
    if (encoding.contradictory) return { status: 'infeasible' };
    const bytes = await runtime.serialize(encoding.proto);
    if (isOver()) return { status: 'unknown' };
    const maxDeterministicTime = Math.min(work, allowed - spent);
    const limits = {
      maxDeterministicTime,
      maxTimeInSeconds: Math.max(0, deadline - performance.now()) / 1000,
    };
    const randomSeed = (job.seed ?? 1) & 0x7fffffff;
    const response = await runtime.solve(
      bytes,
      { ...style, ...limits, randomSeed, absoluteGapLimit: 0 },
      shouldStop,
    );
    spent += response.status === 'UNKNOWN' ? maxDeterministicTime : (response.deterministicTime ?? 0);
    return resultOf(response, task, encoding);
  };
  const optimise = (task: SolveJob): Promise<CpSatResult> => run(task, encode(task), BY_RELAXATION);

  const findLegal = async (): Promise<CpSatResult> => {
    const task = { ...job, feasibilityOnly: true, assuming: job.proof === 'core' };
    const encoding = encode(task);
    // A proof often has little work to spend, and both ways must get a turn.
    for (let work = job.proof ? FIRST_TURN / 10 : FIRST_TURN; ; work *= 4) {
      for (const style of [BY_CLAUSES, BY_RELAXATION]) {
        const result = await run(task, encoding, style, work);
        if (result.status !== 'unknown' || isOver()) return result;
      }
    }
  };

  if (job.proof) return { ...(await findLegal()), work: spent };
  if (job.feasibilityOnly) return findLegal();
  if (!needsFirstGrid(job)) return optimise(job);
  const first = await findLegal();
  if (!first.grid) return first;
  onFound(first.grid);
  const best = await optimise({ ...job, hint: first.grid });
  return best.grid ? best : first;
}

function readingModel<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new InvalidModel(String(error));
  }
}

const encode = (job: SolveJob): Encoding => readingModel(() => new Encoding(job.model, job));

const needsFirstGrid = ({ model, hint }: SolveJob): boolean =>
  readingModel(() => modelSize(model) > LARGE && (!hint || totalsOf(model, hint).breaches > 0));

function resultOf(response: CpSolverResponse, job: SolveJob, encoding: Encoding): CpSatResult {
  const { status, solution = [], bestObjectiveBound = 0, solutionInfo } = response;
  if (status === 'MODEL_INVALID') throw new InvalidModel(solutionInfo);
  if (status === 'INFEASIBLE') {
    const core = encoding.assumptions?.clausesOf(response.sufficientAssumptionsForInfeasibility ?? []);
    return { status: 'infeasible', ...(core?.length && { core }) };
  }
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
