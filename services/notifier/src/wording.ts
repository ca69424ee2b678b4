import { withNames } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { type Language, NOTICES, words } from '@turnario/roster';
import { isFirst } from './affected.ts';
import { type Block, type Letter, oneLine } from './letter.ts';

export type NameOf = (employee: string) => string;

/** An alert is a call to act, not the whole report. */
const MOST_ITEMS = 20;
const MOST_SUBSTITUTES = 5;

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const dayName = (language: Language, date: string): string => capitalised(words(language).fullDate(date));

/** "Night 21:00–07:00 (Medicine)". */
function shiftName(language: Language, times: proto.ShiftTimes | undefined): string {
  if (!times) return NOTICES[language].change.noShift;
  const { shift, ward, shiftName, wardName, start, end } = times;
  return oneLine(`${shiftName || shift}${start && ` ${start}–${end}`} (${wardName || ward})`);
}

const monthName = (language: Language, { month }: proto.Notice): string =>
  words(language).month(`${month}-01`);

const footerOf = (language: Language, notice: proto.Notice): string =>
  NOTICES[language].footer(oneLine(notice.clinic), monthName(language, notice), notice.version);

/** It holds the reader's own shifts and nothing else: no colleague, and no cause. */
export function staffLetter(
  language: Language,
  notice: proto.Notice,
  name: string,
  version: proto.Version,
  changes: readonly proto.Change[],
): Letter {
  const { greeting, roster, change } = NOTICES[language];
  const letter = (subject: string, ...blocks: Block[]): Letter => ({
    language,
    subject,
    blocks: [greeting(oneLine(name)), ...blocks],
    footer: footerOf(language, notice),
  });
  if (isFirst(version)) {
    const month = monthName(language, notice);
    const items = changes.map(
      ({ date, after }) => `${dayName(language, date)}: ${shiftName(language, after)}`,
    );
    return letter(roster.subject(month), roster.lead(month), { items });
  }
  const first = words(language).on(changes[0]!.date);
  return letter(
    changes.length === 1 ? change.subjectOne(first) : change.subjectMany(changes.length, first),
    change.lead,
    ...changes.map(({ date, before, after }) => ({
      heading: dayName(language, date),
      items: [change.now(shiftName(language, after)), change.before(shiftName(language, before))],
    })),
    change.rest,
  );
}

export function alertLetter(
  language: Language,
  notice: proto.Notice,
  { kind, violations, explanation, openShifts }: proto.Alert,
  proposed: readonly proto.Change[],
  nameOf: NameOf,
): Letter {
  const say = NOTICES[language].alert;
  const name: NameOf = (employee) => oneLine(nameOf(employee));
  const list = (heading: string, items: string[]): Block[] => {
    const more = items.length > MOST_ITEMS ? [say.more(items.length - MOST_ITEMS)] : [];
    return items.length > 0 ? [{ heading, items: [...items.slice(0, MOST_ITEMS), ...more] }] : [];
  };
  const sentences = (findings: proto.Finding[]): string[] =>
    findings.map(({ message }) => oneLine(withNames(message, name)));

  const open = openShifts.map(({ date, shift, substitutes }) => {
    const names = substitutes.slice(0, MOST_SUBSTITUTES).map(name).join(', ');
    return `${dayName(language, date)}: ${shiftName(language, shift)}. ${names ? `${say.substitutes(names)}.` : say.nobody}`;
  });
  const moves = proposed.map(
    ({ employee, date, before, after }) =>
      `${name(employee)}, ${words(language).date(date)}: ${shiftName(language, before)} → ${shiftName(language, after)}`,
  );
  // The explanation's paragraphs tell its conflicts as a story, so those are listed only where it has none.
  const paragraphs = withNames(explanation?.text ?? '', name)
    .split('\n')
    .filter(Boolean);
  const reasons = paragraphs.length > 0 ? paragraphs : sentences(explanation?.conflicts ?? []);

  const known = kind === 'KIND_UNSPECIFIED' || !Object.hasOwn(say.subjects, kind) ? 'GAP' : kind;
  const month = monthName(language, notice);
  const soonest = openShifts.map(({ date }) => date).sort()[0];
  return {
    language,
    subject: `${say.subjects[known]}: ${soonest ? words(language).fullDate(soonest) : month}`,
    blocks: [
      say.leads[known](month),
      ...list(say.openShifts, open),
      ...list(say.proposed, moves),
      ...list(say.violations, sentences(violations)),
      ...list(say.why, reasons),
      ...list(say.fixes, sentences(explanation?.fixes ?? [])),
    ],
    footer: footerOf(language, notice),
  };
}
