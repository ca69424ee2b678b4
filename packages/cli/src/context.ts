import type { COMMAND, Language } from '@turnario/roster';
import type { Output } from './terminal/output.ts';

/** Who the command is talking to. */
export interface Context {
  language: Language;
  text: (typeof COMMAND)[Language];
  /** Results. */
  out: Output;
  /** Progress and errors. */
  err: Output;
}

/** A command reports how it went by calling this. */
export type Finish = (exitStatus: number) => void;
