export type TypedHours =
  { minutes: number } | { fault: 'unreadable' } | { fault: 'ambiguous'; clock: string };

/** `-8`, `7,5`, `7:30` or `7 h 30`. People write `7.30` for half past, so it is asked about and never guessed. */
export function readHours(typed: string): TypedHours {
  const text = typed.replace(/\s/g, '').replace('−', '-').replace(/h$/i, '');
  if (text === '') return { minutes: 0 };
  const [, sign, whole, minutes, decimals] =
    /^([+-]?)(\d{1,5})(?:[:h]([0-5]\d)|[.,](\d\d?))?$/i.exec(text) ?? [];
  if (whole === undefined) return { fault: 'unreadable' };
  if (/^(?!00)[0-5]\d$/.test(decimals ?? ''))
    return { fault: 'ambiguous', clock: `${sign}${whole}:${decimals}` };
  const size = Math.round(Number(`${whole}.${decimals ?? 0}`) * 60) + Number(minutes ?? 0);
  return { minutes: sign === '-' ? -size : size };
}
