import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { serialize } from 'node:v8';
import { totalsOf } from '@turnario/roster';
import { unprovableModel } from '../testing/index.ts';
import { CpSatProcess, repriced } from './index.ts';
import { WARM_UP_MODEL } from './warm-up.ts';

const cpSat = new CpSatProcess();
afterAll(() => cpSat.close());
const endless = unprovableModel();

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // An orphan stays listed until something collects it.
    return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

test('one process serves solve after solve, and the optimum follows the scale of the prices', async () => {
  await cpSat.warmUp();
  const { pid } = cpSat;
  const scales = [1, 1e-9, Math.PI, 1e12];
  const results = await Promise.all(
    scales.map((scale) => cpSat.solve(repriced(WARM_UP_MODEL, ({ price }) => price * scale))),
  );
  for (const [i, { status, grid, bound }] of results.entries()) {
    expect(status).toBe('optimal');
    expect(totalsOf(WARM_UP_MODEL, grid)).toEqual({ cost: results[0].bound, breaches: 0 });
    expect(bound / scales[i]).toBeCloseTo(results[0].bound, 9);
  }
  expect(cpSat.pid).toBe(pid);
});

test('a search for any legal grid claims no optimum', async () => {
  const { status, grid } = await cpSat.solve(WARM_UP_MODEL, { feasibilityOnly: true });
  expect(status).toBe('feasible');
  expect(totalsOf(WARM_UP_MODEL, grid).breaches).toBe(0);
});

test('a limit on work gives the same unproven grid every time, and a hint is never made worse', async () => {
  const first = await cpSat.solve(endless, { deterministicTime: 0.01, seed: 5 });
  const { cost } = totalsOf(endless, first.grid);
  expect(first.status).toBe('feasible');
  expect(first.bound).toBeLessThan(cost);
  expect(await cpSat.solve(endless, { deterministicTime: 0.01, seed: 5 })).toEqual(first);
  const hinted = await cpSat.solve(endless, { deterministicTime: 0.001, hint: first.grid });
  expect(totalsOf(endless, hinted.grid).cost).toBeLessThanOrEqual(cost);
});

test('a limit on time, or an abort, ends an endless solve without a claim', async () => {
  const unproven = expect.stringMatching(/^(feasible|unknown)$/);
  expect((await cpSat.solve(endless, { seconds: 0.4 })).status).toEqual(unproven);
  expect((await cpSat.solve(endless, { signal: AbortSignal.timeout(400) })).status).toEqual(unproven);
  expect(await cpSat.solve(endless, { seconds: 0 })).toEqual({ status: 'unknown' });
  expect(await cpSat.solve(endless, { signal: AbortSignal.abort() })).toEqual({ status: 'unknown' });
});

test('a solve that runs out of time in the queue leaves the running one alone, and closing ends both', async () => {
  await cpSat.warmUp();
  const { pid } = cpSat;
  const unfinished = [cpSat.solve(endless), cpSat.solve(endless)];
  expect(await cpSat.solve(WARM_UP_MODEL, { seconds: 0.1 })).toEqual({ status: 'unknown' });
  expect(isRunning(pid)).toBe(true);
  await cpSat.close();
  expect(await Promise.all(unfinished)).toEqual([{ status: 'unknown' }, { status: 'unknown' }]);
  expect(isRunning(pid)).toBe(false);
  expect(cpSat.pid).toBeUndefined();
});

test('a crash is unknown, and the next solve starts afresh', async () => {
  await cpSat.warmUp();
  const solving = cpSat.solve(endless);
  await sleep(100);
  process.kill(cpSat.pid, 'SIGKILL');
  expect(await solving).toEqual({ status: 'unknown', crash: expect.stringContaining('SIGKILL') });
  expect((await cpSat.solve(WARM_UP_MODEL)).status).toBe('optimal');
});

test("a terminal's Ctrl-C leaves the child to its parent", async () => {
  await cpSat.warmUp();
  const { pid } = cpSat;
  process.kill(pid, 'SIGINT');
  expect((await cpSat.solve(WARM_UP_MODEL)).status).toBe('optimal');
  expect(cpSat.pid).toBe(pid);
});

test('a large model with no hint is solved in two steps: any legal grid, then the best', async () => {
  const rows = Array.from({ length: 12 }, () => WARM_UP_MODEL.rows).flat();
  const covers = WARM_UP_MODEL.covers.map((cover) => ({ ...cover, rows: [...rows.keys()] }));
  const large = repriced({ ...WARM_UP_MODEL, rows, covers }, ({ rule, price }) =>
    ['coverage', 'preference'].includes(rule) ? price : 0,
  );
  // Five day shifts, each at the cheapest person's price of 1.
  expect(await cpSat.solve(large)).toMatchObject({ status: 'optimal', bound: 5 });
});

test('an invalid model throws', async () => {
  const noSuchRow = { ...WARM_UP_MODEL, covers: [{ ...WARM_UP_MODEL.covers[0], rows: [99] }] };
  await expect(cpSat.solve(noSuchRow)).rejects.toThrow('cannot use the model');
  for (const price of [NaN, -1]) {
    await expect(cpSat.solve(repriced(WARM_UP_MODEL, () => price))).rejects.toThrow(`price of ${price}`);
  }
});

describe('the child never outlives its parent', () => {
  async function startParent(rest) {
    const program = `
      import { readFileSync } from 'node:fs';
      import { deserialize } from 'node:v8';
      import { CpSatProcess } from '${new URL('../../dist/cp-sat/process.js', import.meta.url)}';
      const model = deserialize(readFileSync(0));
      const cpSat = new CpSatProcess();
      await cpSat.warmUp();
      ${rest}
      console.log(String(cpSat.pid));`;
    const parent = spawn(process.execPath, ['--input-type=module', '--eval', program]);
    parent.stdin.end(serialize(endless));
    const [line] = await once(parent.stdout, 'data');
    return { parent, pid: Number(line) };
  }

  async function waitForEnd(pid) {
    for (let tries = 0; tries < 500 && isRunning(pid); tries++) await sleep(20);
    expect(isRunning(pid)).toBe(false);
  }

  test('which ends without closing it', async () => {
    await waitForEnd((await startParent('')).pid);
  });

  test('which is killed in mid-solve', async () => {
    const { parent, pid } = await startParent(
      'cpSat.solve(model); await new Promise((go) => setTimeout(go, 200));',
    );
    expect(isRunning(pid)).toBe(true);
    parent.kill('SIGKILL');
    await waitForEnd(pid);
  });
});
