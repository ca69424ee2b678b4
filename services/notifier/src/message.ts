import { withNames } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { asLanguage, type Language } from '@turnario/roster';
import { isFirst } from './affected.ts';
import { coordinatorId, type Story } from './batch.ts';
import { type Letter, textOf } from './letter.ts';
import { alertLetter, type NameOf, staffLetter } from './wording.ts';

/** A notice, written out. */
export interface Message {
  letter: Letter;
  /** What a webhook is sent. */
  event: { type: string; timestamp: string; data: object };
}

const languageAmong = (...choices: (string | undefined)[]): Language =>
  choices.map(asLanguage).find(Boolean) ?? 'en';

const contactOf = ({ staff }: proto.Directory, id: string): proto.Contact | undefined =>
  staff.find(({ employee }) => employee === id);

export function addressOf(
  { employee, coordinator, at }: proto.Notice,
  directory: proto.Directory,
): string | undefined {
  if (employee !== undefined) return contactOf(directory, employee)?.email?.trim() || undefined;
  return directory.coordinatorEmails.find((address) => coordinatorId(at, address) === coordinator);
}

export const webhookOf = (notice: proto.Notice, { webhooks }: proto.Directory): proto.Webhook | undefined =>
  webhooks.find(({ id }) => id === notice.webhook);

function alertData({ kind, violations, explanation, openShifts }: proto.Alert, nameOf: NameOf): object {
  const named = (findings: proto.Finding[]): proto.Finding[] =>
    findings.map((finding) => ({ ...finding, message: withNames(finding.message, nameOf) }));
  return {
    kind: kind.toLowerCase().replaceAll('_', '-'),
    violations: named(violations),
    explanation: explanation && {
      text: withNames(explanation.text, nameOf),
      conflicts: named(explanation.conflicts),
      fixes: named(explanation.fixes),
    },
    openShifts: openShifts.map(({ date, shift, substitutes }) => ({
      date,
      shift,
      substitutes: substitutes.map((employee) => ({ employee, name: nameOf(employee) })),
    })),
  };
}

export function messageOf(notice: proto.Notice, story: Story, directory: proto.Directory): Message {
  const { clinic, month, version, employee } = notice;
  const nameOf: NameOf = (id) => contactOf(directory, id)?.name || id;
  const message = (type: string, letter: Letter, data: object): Message => {
    const { language, subject } = letter;
    const timestamp = new Date(notice.at).toISOString();
    const all = { clinic, month, version, ...data, language, subject, text: textOf(letter) };
    return { letter, event: { type, timestamp, data: all } };
  };

  const published = story.published.find((one) => one.version.number === version);
  const changes = employee !== undefined && published?.people.get(employee);
  if (published && changes) {
    const language = languageAmong(contactOf(directory, employee)?.language, directory.settings?.language);
    return message(
      isFirst(published.version) ? 'shifts.published' : 'shifts.changed',
      staffLetter(language, notice, nameOf(employee), published.version, changes),
      {
        employee,
        name: nameOf(employee),
        changes: changes.map(({ date, before = null, after = null }) => ({ date, before, after })),
      },
    );
  }

  const alert = story.commit.alerts[notice.alert ?? -1];
  if (!alert) throw new Error(`Commit ${notice.position} has nothing to tell this recipient.`);
  const held = story.commit.versions.find(({ state }) => state === 'HELD');
  const proposed = alert.kind === 'APPROVAL_NEEDED' ? (held?.changes ?? []) : [];
  const letter = alertLetter(languageAmong(directory.settings?.language), notice, alert, proposed, nameOf);
  return message('alert.raised', letter, alertData(alert, nameOf));
}
