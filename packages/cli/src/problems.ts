import { InputError, type Language, type Problem } from '@turnario/roster';

/** The domain knows nothing of files and flags: this throws its complaints again where the user can find them. */
export function rethrow(error: unknown, language: Language, placed: (problem: Problem) => Problem): never {
  throw error instanceof InputError ? new InputError(error.problems.map(placed), language) : error;
}
