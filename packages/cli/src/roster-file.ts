import {
  InputError,
  type Instance,
  type Language,
  type Problem,
  problemAt,
  withPrevious,
} from '@turnario/roster';

/** The domain knows nothing of files and flags: this places its complaints where the user can find them. */
export function inRosterFile<Result>(file: string, language: Language, use: () => Result): Result {
  const placed = (problem: Problem): Problem => {
    const [field, ...rest] = problem.path;
    if (field === undefined) return { ...problem, place: file };
    if (field === 'from') return { ...problem, place: '--from' };
    const inFile = problemAt(['assignments', ...rest], problem.message);
    return { ...inFile, place: `${file}: ${inFile.place}` };
  };
  try {
    return use();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map(placed), language) : error;
  }
}

/** The case as `--previous` and `--from` make it. */
export async function recalculation(
  instance: Instance,
  file: string,
  from: string,
  language: Language,
): Promise<Instance> {
  const { readAssignments } = await import('@turnario/sheets');
  const previous = await readAssignments(file, language);
  return inRosterFile(file, language, () => withPrevious(instance, previous, from, language));
}
