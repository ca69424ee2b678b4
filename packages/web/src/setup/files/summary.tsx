import type { Case } from '@turnario/roster';
import { WELCOME_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useText, useWords } from '../../app/index.ts';
import { Notice } from '../../ui/index.ts';

export interface UploadedCase {
  case: Case;
  warnings?: { place: string; message: string }[];
}

/** How much of each kind was read, so that a sheet that was left out shows as a zero. */
export function CaseSummary({ case: source, warnings }: UploadedCase): VNode {
  const { counts, toCheck } = useText(WELCOME_PAGE);
  const words = useWords();
  return (
    <>
      <dl class="counts">
        {(Object.keys(counts) as (keyof typeof counts)[]).map((table) => (
          <div>
            <dt>{counts[table]}</dt>
            <dd>{words.number(source[table]?.length ?? 0)}</dd>
          </div>
        ))}
      </dl>
      {warnings && (
        <Notice tone="warning" title={toCheck}>
          <ul>
            {warnings.map(({ place, message }) => (
              <li>{`${place}: ${message}`}</li>
            ))}
          </ul>
        </Notice>
      )}
    </>
  );
}
