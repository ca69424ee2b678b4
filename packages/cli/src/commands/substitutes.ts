import { type Problem, SUBSTITUTES, substitutesFor } from '@turnario/roster';
import type { Command } from 'commander';
import type { Context, Finish } from '../context.ts';
import { EXIT } from '../exit-status.ts';
import { addExamples } from '../help.ts';
import { rethrow } from '../problems.ts';
import { substitutesReport } from '../report/substitutes-report.ts';
import { viewOf } from '../report/view.ts';
import { addGridOptions, type GridFlags, readInstance, readShifts } from '../roster-file.ts';
import { valueReaders } from '../values.ts';

interface Options extends GridFlags {
  date: string;
  ward?: string;
  shift?: string;
  role?: string;
  skill?: string;
  for?: string;
  json?: boolean;
}

export function addSubstitutes(program: Command, context: Context, finish: Finish): void {
  const { general, names } = context.text;
  const { help } = SUBSTITUTES[context.language];
  const command = program
    .command('substitutes')
    .description(help.about)
    .argument(`<${names.case}>`, general.case)
    .argument(`<${names.roster}>`, help.roster)
    .option(`--date <${names.date}>`, help.date, valueReaders(context).date('--date'))
    .option(`--ward <${help.names.ward}>`, help.ward)
    .option(`--shift <${help.names.shift}>`, help.shift)
    .option(`--role <${help.names.role}>`, help.role)
    .option(`--skill <${help.names.skill}>`, help.skill)
    .option(`--for <${help.names.employee}>`, help.for)
    .option('--json', help.json)
    .action(async (casePath: string, rosterPath: string, options: Options) =>
      finish(await substitutes(casePath, rosterPath, options, context)),
    );
  addGridOptions(command, context);
  addExamples(command, context, [
    'turnario substitutes clinic.yaml roster.json --date 2027-03-16 --for E003',
    'turnario substitutes clinic.yaml roster.json --date 2027-03-16 --ward W1 --shift N',
  ]);
  command.addHelpText('after', `\n${help.exitStatuses}`);
}

async function substitutes(
  casePath: string,
  rosterPath: string,
  options: Options,
  context: Context,
): Promise<number> {
  const { language, out } = context;
  const { date, ward, shift, role, skill, for: replacing } = options;
  const instance = await readInstance(casePath, options, context);
  const assignments = await readShifts(rosterPath, instance, options, language);
  try {
    const answer = substitutesFor(
      instance,
      assignments,
      { date, ward, shift, role, skill, replacing },
      language,
    );
    if (options.json) out.json(answer);
    else out.lines(substitutesReport(answer, viewOf(instance, context)));
    return answer.candidates.length > 0 ? EXIT.ok : EXIT.violations;
  } catch (error) {
    rethrow(error, language, (problem) => ({ ...problem, place: placeOf(problem, rosterPath) }));
  }
}

/** A problem is in the roster's file, or else in the flag for one of the query's fields. */
function placeOf({ path: [field], place }: Problem, rosterPath: string): string {
  if (field === 'assignments') return `${rosterPath}: ${place}`;
  return field === 'replacing' ? '--for' : `--${place}`;
}
