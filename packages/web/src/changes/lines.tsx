import { CHANGES_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useText } from '../app/index.ts';

const SHOWN_AT_FIRST = 6;

const listOf = (lines: string[]): VNode => (
  <ul>
    {lines.map((line) => (
      <li>{line}</li>
    ))}
  </ul>
);

/** A titled list, with its tail folded away. Nothing if it is empty. */
export function Lines({ title, lines }: { title: string; lines: string[] }): VNode | null {
  const say = useText(CHANGES_PAGE);
  if (lines.length === 0) return null;
  return (
    <div>
      <h3>{title}</h3>
      {listOf(lines.slice(0, SHOWN_AT_FIRST))}
      {lines.length > SHOWN_AT_FIRST && (
        <details>
          <summary>{say.showAll(lines.length)}</summary>
          {listOf(lines.slice(SHOWN_AT_FIRST))}
        </details>
      )}
    </div>
  );
}
