import type { Language } from '@turnario/roster';

/** A message in plain text, which can be laid out as text or as HTML. */
export interface Letter {
  language: Language;
  /** Made of the catalogue's words and dates only: nothing that a user typed reaches a header. */
  subject: string;
  blocks: Block[];
  footer: string;
}

/** A paragraph, or a list with an optional heading. */
export type Block = string | { heading?: string; items: string[] };

/** Keeps a name from starting a line of its own, or turning the text around it. */
export const oneLine = (text: string): string =>
  text.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202A-\u202E\u2066-\u2069]+/gu, ' ');

export function textOf({ blocks, footer }: Letter): string {
  const paragraphs = blocks.map((block) =>
    typeof block === 'string'
      ? block
      : [...(block.heading ? [block.heading] : []), ...block.items.map((item) => `- ${item}`)].join('\n'),
  );
  return `${[...paragraphs, footer].join('\n\n')}\n`;
}

const escaped = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

export function htmlOf({ language, blocks, footer }: Letter): string {
  const paragraphs = blocks.map((block) =>
    typeof block === 'string'
      ? `<p>${escaped(block)}</p>`
      : (block.heading ? `<p style="margin-bottom:0"><b>${escaped(block.heading)}</b></p>` : '') +
        `<ul style="margin-top:.3em">${block.items.map((item) => `<li>${escaped(item)}</li>`).join('')}</ul>`,
  );
  return [
    `<!doctype html><html lang="${language}"><body style="font-family:sans-serif;line-height:1.5">`,
    ...paragraphs,
    `<p style="color:#555;font-size:.85em">${escaped(footer)}</p></body></html>`,
  ].join('\n');
}
