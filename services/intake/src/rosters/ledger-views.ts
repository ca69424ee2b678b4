import { type Clinic, withNames } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import type { Language } from '@turnario/roster';
import type * as z from 'zod';
import type { NameOf } from './judged.ts';
import type * as schemas from './ledger-schemas.ts';

export const instantOf = (ms: number): string => new Date(ms).toISOString();

/** An enum's name as the API writes it. No stored message has the unspecified value. */
export const wordOf = <Name extends string>(name: Name): Lowercase<Exclude<Name, `${string}_UNSPECIFIED`>> =>
  name.toLowerCase() as Lowercase<Exclude<Name, `${string}_UNSPECIFIED`>>;

export const actorView = (actor?: proto.Actor): z.infer<typeof schemas.actorSchema> => ({
  role: actor?.role || 'system',
  tokenId: actor?.tokenId || undefined,
});

export const findingsView = (findings: readonly proto.Finding[], nameOf: NameOf): proto.Finding[] =>
  findings.map((finding) => ({ ...finding, message: withNames(finding.message, nameOf) }));

/** One that was stored without the reader's language is given in the clinic's. */
export function explanationView(
  explanation: proto.Explanation | undefined,
  nameOf: NameOf,
  language: Language,
): z.infer<typeof schemas.explanationSchema> | undefined {
  if (!explanation) return undefined;
  const { text, conflicts, fixes } =
    explanation.translations?.all.find((each) => each.language === language) ?? explanation;
  return {
    text: withNames(text, nameOf),
    conflicts: findingsView(conflicts, nameOf),
    fixes: findingsView(fixes, nameOf),
  };
}

export const versionSummary = (version: proto.Version): z.infer<typeof schemas.versionSummarySchema> => ({
  month: version.month,
  version: version.number,
  state: wordOf(version.state),
  cause: wordOf(version.cause),
  at: instantOf(version.at),
  actor: actorView(version.actor),
  comparedWith: version.comparedWith || undefined,
  changeCount: version.changes.length,
  violationCount: version.violations.length,
});

export const versionView = (
  version: proto.Version,
  nameOf: NameOf,
  language: Language,
): z.infer<typeof schemas.versionSchema> => ({
  ...versionSummary(version),
  objective: version.objective,
  changes: version.changes.map(({ employee, date, before = null, after = null }) => ({
    employee,
    date,
    before,
    after,
  })),
  violations: findingsView(version.violations, nameOf),
  explanation: explanationView(version.explanation, nameOf, language),
});

export function commitView(
  commit: proto.Commit,
  nameOf: NameOf,
  language: Language,
): z.infer<typeof schemas.commitSchema> {
  const versions = commit.versions.map((version) => versionView(version, nameOf, language));
  const { version, state } = versions.at(-1) ?? {};
  return { month: commit.month, what: commit.what, at: instantOf(commit.at), version, state, versions };
}

export function headsView(clinic: Clinic, heads: proto.MonthHeads): z.infer<typeof schemas.headsSchema> {
  const { month, closed, lastVersion } = heads;
  const [published, draft, held] = [heads.published, heads.draft, heads.held].map(
    (head) => head && { version: head.number, violationCount: head.violationCount },
  );
  const asked = clinic.plans.get(month);
  const plan = asked && {
    id: asked.id,
    ended: closed || heads.plan?.planId === asked.id || asked.cancelled?.keepBest === false,
  };
  return { month, closed, lastVersion, published, draft, held, plan };
}
