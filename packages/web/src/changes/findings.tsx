import type { Explanation, Version } from '@turnario/intake/shapes';
import { groupBy, NOTICES } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useClinic, useLanguage, useResource, useText } from '../app/index.ts';
import { Lines } from './lines.tsx';

type Finding = Version['violations'][number];

interface Props {
  month: string;
  version: number;
  violations: Finding[];
  explanation?: Explanation;
}

const messagesOf = (findings: { message: string }[] = []): string[] => findings.map(({ message }) => message);

const keyOf = ({ rule, date, employee, ward, shift }: Finding): string =>
  JSON.stringify([rule, date, employee, ward, shift]);

/** Violations are stored in the clinic's language. For another, their version is judged again. */
function useTranslated({ month, version, violations }: Props): Finding[] {
  const { api, clinic } = useClinic();
  const isForeign = useLanguage() !== clinic.settings.language && violations.length > 0;
  const { data } = useResource(
    async () => (isForeign ? api.get<Version>(`/rosters/${month}/versions/${version}`) : undefined),
    [month, version, isForeign],
    () => false,
  );
  const judged = groupBy(data?.violations ?? [], keyOf);
  return violations.map((stored) => judged.get(keyOf(stored))?.shift() ?? stored);
}

/** What a roster breaks, why, and what would help. */
export function Findings(props: Props): VNode {
  const say = useText(NOTICES).alert;
  const { explanation } = props;
  return (
    <>
      <Lines title={say.violations} lines={messagesOf(useTranslated(props))} />
      {explanation?.text && <p class="as-written">{explanation.text}</p>}
      <Lines title={say.fixes} lines={messagesOf(explanation?.fixes)} />
    </>
  );
}
