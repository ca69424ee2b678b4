import stringWidth from 'string-width';

/** Control characters, line separators, and the marks that reverse the direction of what follows. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const LATIN = /^[ -~°·À-ſ–−≥]*$/;

/** Users' text, made harmless to a terminal. */
export const printable = (text: string): string =>
  text.replace(/[\t\r\n]+/g, ' ').replace(UNPRINTABLE, '\uFFFD');

/** JSON that reads back the same, with the few such characters that `JSON.stringify` leaves raw escaped. */
export const printableJson = (value: unknown): string =>
  JSON.stringify(value, null, 2).replace(
    /[\u007f-\u009f\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Columns on a terminal. Measuring graphemes is slow, and nearly every cell of a grid is plain. */
export const widthOf = (text: string): number => (LATIN.test(text) ? text.length : stringWidth(text));

const gap = (text: string, width: number): string => ' '.repeat(Math.max(0, width - widthOf(text)));

export const alignLeft = (text: string, width: number): string => text + gap(text, width);

export const alignRight = (text: string, width: number): string => gap(text, width) + text;

export const widest = (texts: readonly string[]): number =>
  texts.reduce((width, text) => Math.max(width, widthOf(text)), 0);

export function shorten(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let kept = '';
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (widthOf(kept + segment) >= width) break;
    kept += segment;
  }
  return `${kept}…`;
}

/** As many items on each line as fit, never splitting one. */
export function flow(items: readonly string[], width: number, separator: string): string[] {
  const lines: string[] = [];
  let used = Infinity;
  for (const item of items) {
    used += separator.length + widthOf(item);
    if (lines.length > 0 && used <= width) {
      lines[lines.length - 1] += separator + item;
    } else {
      lines.push(item);
      used = widthOf(item);
    }
  }
  return lines;
}

/** A sentence on as many lines as it needs, after a prefix under which it hangs. */
export function wrap(sentence: string, width: number, prefix = ''): string[] {
  const indent = ' '.repeat(widthOf(prefix));
  const text = printable(sentence);
  const room = width - indent.length;
  const lines = widthOf(text) <= room ? [text] : flow(text.split(' '), room, ' ');
  return lines.map((line, i) => (i === 0 ? prefix : indent) + line);
}
