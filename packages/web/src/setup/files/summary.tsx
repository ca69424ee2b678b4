import type { Case } from '@turnario/roster';
import { WELCOME_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useText, useWords } from '../../app/index.ts';

/** How much of each kind was read, so that a sheet that was left out shows as a zero. */
export function CaseSummary({ source }: { source: Case }): VNode {
  const { counts } = useText(WELCOME_PAGE);
  const words = useWords();
  return (
    <dl class="counts">
      {(Object.keys(counts) as (keyof typeof counts)[]).map((table) => (
        <div>
          <dt>{counts[table]}</dt>
          <dd>{words.number(source[table]?.length ?? 0)}</dd>
        </div>
      ))}
    </dl>
  );
}
