import { WELCOME_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { problemOf, useText } from '../../app/index.ts';
import { type Column, ErrorNotice, Notice, Table } from '../../ui/index.ts';
import type { Problem } from '../editor/refusal.tsx';
import { bySheet, columnLetters } from './sheet-problems.ts';

/** Every problem of a refused file, by sheet. */
export function FileProblems({ error }: { error?: Error }): VNode {
  const say = useText(WELCOME_PAGE);
  const problems = problemOf(error)?.problems;
  if (!problems?.length) return <ErrorNotice error={error} />;
  const columns: Column<Problem>[] = [
    { title: say.row, cell: ({ cell }) => cell!.row },
    { title: say.column, cell: ({ cell }) => columnLetters(cell!.column) },
    { title: say.cause, cell: ({ message }) => message },
  ];
  return (
    <div class="stack file-problems">
      <Notice tone="danger" title={say.problems(problems.length)}>
        {say.problemsHelp}
      </Notice>
      {bySheet(problems).map(([sheet, rows]) => {
        const title = sheet === undefined ? say.general : say.sheet(sheet);
        return (
          <>
            <h3>{title}</h3>
            {sheet === undefined ? (
              <ul>
                {rows.map(({ place, message }) => (
                  <li>{place ? `${place}: ${message}` : message}</li>
                ))}
              </ul>
            ) : (
              <Table label={title} columns={columns} rows={rows} />
            )}
          </>
        );
      })}
    </div>
  );
}
