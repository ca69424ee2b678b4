import type { ProblemDetails } from '@turnario/intake/shapes';
import { APP_PAGE, EDITOR_PAGE, SETUP_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { isStale, useClinic, useText } from '../../app/index.ts';
import { ErrorNotice, Notice } from '../../ui/index.ts';
import { useNames } from '../names.ts';

export type Problem = NonNullable<ProblemDetails['problems']>[number];

const MOST_LISTED = 8;

interface Props {
  error?: Error;
  /** The error's problems that no field shows. */
  problems?: Problem[];
  /** A row was to be removed, so a problem in another row only means that it is in use there. */
  isRemoval?: boolean;
}

/** Why a change was not saved, with each place named as the setup's pages name it. */
export function Refusal({ error, problems = [], isRemoval }: Props): VNode | null {
  const say = useText(EDITOR_PAGE);
  const { andMore } = useText(APP_PAGE);
  const { sections } = useText(SETUP_PAGE);
  const { setup } = useClinic().clinic;
  const names = useNames();
  if (isStale(error)) return <Notice tone="warning">{say.conflict}</Notice>;
  if (problems.length === 0) return <ErrorNotice error={error} />;

  const placeOf = ({ path: [table, row], place }: Problem): string => {
    if (table === 'staff') return `${sections.staff[0]}, ${names.staff.of(String(row))}`;
    if (table !== 'demand' && table !== 'wards' && table !== 'roles' && table !== 'shifts') return place;
    const entry = setup[table][Number(row)];
    const name =
      entry && ('min' in entry ? names.demand(entry) : entry.name || ('id' in entry ? entry.id : entry.code));
    return [sections[table][0], name].filter(Boolean).join(', ');
  };
  const isUse = ({ path }: Problem): boolean => isRemoval === true && path.length > 2;
  const lineOf = (problem: Problem): string => {
    const message = problem.message.replace(/demand\[(\d+)\]/g, (place, row: string) => {
      const line = setup.demand[Number(row)];
      return line ? `“${names.demand(line)}”` : place;
    });
    return [placeOf(problem), !isUse(problem) && message].filter(Boolean).join(': ');
  };
  const lines = [...new Set(problems.map(lineOf))];
  return (
    <Notice tone="danger" title={problems.some(isUse) ? say.stillUsed : say.notSaved}>
      <ul>
        {lines.slice(0, MOST_LISTED).map((line) => (
          <li>{line}</li>
        ))}
      </ul>
      {lines.length > MOST_LISTED && <p>{andMore(lines.length - MOST_LISTED)}</p>}
    </Notice>
  );
}
