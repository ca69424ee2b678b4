import { checkRoster } from '@turnario/roster';
import type { Command } from 'commander';
import type { Context, Finish } from '../context.ts';
import { EXIT } from '../exit-status.ts';
import { addExamples } from '../help.ts';
import { checkReport } from '../report/check-report.ts';
import { viewOf } from '../report/view.ts';
import { addGridOptions, type GridFlags, inRosterFile, readInstance, readShifts } from '../roster-file.ts';
import { assertNeeds, valueReaders } from '../values.ts';

interface Options extends GridFlags {
  previous?: string;
  from?: string;
  json?: boolean;
}

export function addCheck(program: Command, context: Context, finish: Finish): void {
  const { check: help, general, names } = context.text;
  const command = program
    .command('check')
    .description(help.about)
    .argument(`<${names.case}>`, general.case)
    .argument(`<${names.roster}>`, help.roster)
    .option(`--previous <${names.roster}>`, help.previous)
    .option(`--from <${names.date}>`, help.from, valueReaders(context).date('--from'))
    .option('--json', help.json)
    .action(async (casePath: string, rosterPath: string, options: Options) =>
      finish(await check(casePath, rosterPath, options, context)),
    );
  addGridOptions(command, context);
  addExamples(command, context, [
    'turnario check clinic.yaml roster.json',
    'turnario check clinic.yaml march.xlsx --history february.xlsx --codes S=SN,/=R',
    'turnario check clinic.yaml new.json --previous old.json --from 2027-03-16',
  ]);
}

async function check(
  casePath: string,
  rosterPath: string,
  options: Options,
  context: Context,
): Promise<number> {
  const { language, out } = context;
  assertNeeds(
    options,
    [
      ['previous', 'from'],
      ['from', 'previous'],
    ],
    context,
  );

  const instance = await readInstance(casePath, options, context);
  const assignments = await readShifts(rosterPath, instance, options, language);
  const result = inRosterFile(rosterPath, language, () => checkRoster(instance, assignments, language));
  if (options.json) out.json(result);
  else out.lines(checkReport(result, viewOf(instance, context)));
  return result.violations.length > 0 ? EXIT.violations : EXIT.ok;
}
