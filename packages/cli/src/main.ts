import { COMMAND } from '@turnario/roster';
import { EXIT } from './exit-status.ts';
import { explainFailure } from './failure.ts';
import { languageOf } from './language.ts';
import { runProgram } from './program.ts';
import { Output } from './terminal/output.ts';

const args = process.argv.slice(2);
const language = languageOf(args, process.env);
const out = new Output(process.stdout);
const err = new Output(process.stderr);
const context = { language, text: COMMAND[language], out, err };

async function exit(status: number): Promise<never> {
  const fault = await out.flush();
  if (fault) err.paragraph(context.text.cannotWrite(fault.message));
  await err.flush();
  // Explicit, so that a solver that is still winding down cannot outlast --time.
  process.exit(fault ? EXIT.badInput : status);
}

// Node's own status for a crash is 1, which here means a roster with violations.
process.on('uncaughtException', (error) => void exit(explainFailure(error, context)));

await exit(await runProgram(args, context).catch((error: unknown) => explainFailure(error, context)));
