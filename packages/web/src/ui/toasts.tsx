import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';

const SHOWN_MS = 5000;
const MOST_SHOWN = 2;

let show: ((text: string) => void) | undefined;

/** A passing confirmation, which is also read out. What needs an answer belongs in a `Notice`. */
export const toast = (text: string): void => show?.(text);

export function Toasts(): VNode {
  const [shown, setShown] = useState<{ text: string }[]>([]);
  useEffect(() => {
    show = (text) => {
      const added = { text };
      setShown((all) => [...all.filter((each) => each.text !== text), added].slice(-MOST_SHOWN));
      setTimeout(() => setShown((all) => all.filter((each) => each !== added)), SHOWN_MS);
    };
  }, []);
  return (
    <div class="toasts no-print" aria-live="polite">
      {shown.map(({ text }) => (
        <p key={text}>{text}</p>
      ))}
    </div>
  );
}
