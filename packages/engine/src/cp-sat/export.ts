import { type Assignment, assignmentsOf, buildModel, dateOf, type Instance } from '@turnario/roster';
import { Encoding } from './encoding.ts';
import { CpSatProcess } from './process.ts';
import type { ExportFormat } from './protocol.ts';

/** The whole case as one CpModelProto, whose objective is the roster's: in protobuf's wire format, or its JSON. */
export async function exportModel(instance: Instance, format: ExportFormat): Promise<Uint8Array> {
  const model = buildModel(instance);
  const { proto } = new Encoding(model, {
    nameOf: ([who, day, what]) => `${who} ${dateOf(model.firstDay + day)} ${what}`,
  });
  if (format === 'json') {
    return new TextEncoder().encode(`${JSON.stringify(proto)}\n`);
  }
  // The schema is inside the WebAssembly module.
  const cpSat = new CpSatProcess();
  try {
    return await cpSat.serialize(proto);
  } finally {
    await cpSat.close();
  }
}

/** The shifts in a solution of the exported model: a value for each of its variables, in order. */
export function assignmentsOfSolution(instance: Instance, solution: ArrayLike<number>): Assignment[] {
  const model = buildModel(instance);
  return assignmentsOf(model, new Encoding(model).gridOf(solution));
}
