/** Moves the focus among the buttons of a tab list or a menu, and returns the one that it reached. */
export function rove(event: KeyboardEvent, back: string, forth: string): HTMLElement | undefined {
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll('button')];
  const now = buttons.indexOf(event.target as HTMLButtonElement);
  const to = { [back]: now - 1, [forth]: (now + 1) % buttons.length, Home: 0, End: -1 }[event.key];
  if (to === undefined) return undefined;
  event.preventDefault();
  buttons.at(to)?.focus();
  return buttons.at(to);
}
