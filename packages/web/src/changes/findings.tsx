import type { Explanation } from '@turnario/intake/shapes';
import { NOTICES } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useText } from '../app/index.ts';
import { Lines } from './lines.tsx';

interface Props {
  violations: { message: string }[];
  explanation?: Explanation;
}

const messagesOf = (findings: { message: string }[] = []): string[] => findings.map(({ message }) => message);

/** What a roster breaks, why, and what would help. */
export function Findings({ violations, explanation }: Props): VNode {
  const say = useText(NOTICES).alert;
  return (
    <>
      <Lines title={say.violations} lines={messagesOf(violations)} />
      {explanation?.text && <p class="as-written">{explanation.text}</p>}
      <Lines title={say.fixes} lines={messagesOf(explanation?.fixes)} />
    </>
  );
}
