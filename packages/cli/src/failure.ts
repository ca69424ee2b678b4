import { inspect } from 'node:util';
import { InputError } from '@turnario/roster';
import type { Context } from './context.ts';
import { EXIT } from './exit-status.ts';
import { printable } from './terminal/text.ts';

/** Tells the user what went wrong, and gives the exit status for it. */
export function explainFailure(error: unknown, { err, text }: Context): number {
  if (error instanceof InputError) {
    err.lines(error.message.split('\n').map(printable));
    return EXIT.badInput;
  }
  err.paragraph(text.internalError);
  err.lines(inspect(error).split('\n').map(printable));
  return EXIT.internal;
}
