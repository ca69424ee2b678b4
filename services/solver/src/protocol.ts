import type { proto } from '@turnario/platform';

export interface Task {
  input: proto.JobInput;
  isRepair: boolean;
}

/** `finish` ends the search, with the best roster so far. */
export type Order = { kind: 'solve'; task: Task } | { kind: 'finish' };

export type Best = Pick<proto.JobProgress, 'legal' | 'objective'>;

/** `failed` has an error's type and stack frames, but not its message, which might quote a user's text. */
export type Reply =
  | { kind: 'searching'; seconds: number }
  | { kind: 'progress'; best: Best }
  | { kind: 'solved'; outcome: proto.Outcome }
  | { kind: 'failed'; trace: string };
