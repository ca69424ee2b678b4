import type { Substitutes } from '@turnario/intake/shapes';
import { CELL_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { query, useClinic, useText } from '../../app/index.ts';
import { Button, ErrorNotice, Loaded, Notice } from '../../ui/index.ts';
import type { Post } from '../month.ts';
import { Cost } from './cost.tsx';
import { type Desk, editOf, useAnswer, useWriting } from './desk.ts';

interface Wanted extends Post {
  date: string;
  role?: string;
  skill?: string;
  replacing?: string;
}

export function SubstituteList({ desk, wanted }: { desk: Desk; wanted: Wanted }): VNode {
  const say = useText(CELL_PAGE);
  const { api } = useClinic();
  const { month, state: view } = desk.wording.month.roster;
  const path = `/rosters/${month}/substitutes${query({ ...wanted, view })}`;
  const resource = useAnswer(desk, () => api.get<Substitutes>(path), [path]);
  const writing = useWriting(desk);
  const { date, replacing } = wanted;

  const assign = (version: number, { employee, name }: Substitutes['candidates'][number]): Promise<void> => {
    const edits = [
      ...(replacing === undefined ? [] : [editOf(replacing, date)]),
      editOf(employee, date, wanted),
    ];
    return writing.edit({ version, edits }, say.assigned(name));
  };
  return (
    <>
      <ErrorNotice error={writing.error} />
      <Loaded resource={resource}>
        {({ version, candidates, excluded }) => {
          const barred = excluded.filter(({ fits }) => fits);
          return (
            <>
              {candidates.length === 0 ? (
                <Notice tone="warning">{say.noCandidate}</Notice>
              ) : (
                <h3>{say.candidates}</h3>
              )}
              <ol class="candidates">
                {candidates.map((candidate, nth) => (
                  <li key={candidate.employee}>
                    <div class="candidate-head">
                      <strong>{candidate.name}</strong>
                      <Button
                        compact
                        variant={nth === 0 ? 'primary' : undefined}
                        busy={writing.busy}
                        aria-label={say.assignTo(candidate.name)}
                        onClick={() => assign(version, candidate)}
                      >
                        {say.assign}
                      </Button>
                    </div>
                    <p class="muted small">{candidate.notes.join(' ')}</p>
                    <Cost {...candidate} />
                  </li>
                ))}
              </ol>
              {excluded.length > 0 && (
                <details class="excluded" open={candidates.length === 0}>
                  <summary>{say.excluded(excluded.length)}</summary>
                  {barred.map(({ employee, name, reasons }) => (
                    <p key={employee} class="small">
                      <strong>{name}</strong>
                      <span class="muted">{reasons.map(({ message }) => message).join(' ')}</span>
                    </p>
                  ))}
                  {barred.length < excluded.length && (
                    <p class="muted small">{say.unfit(excluded.length - barred.length)}</p>
                  )}
                </details>
              )}
            </>
          );
        }}
      </Loaded>
    </>
  );
}
