import type { VNode } from 'preact';
import { addMonths, useWords } from '../../app/index.ts';
import { SelectField } from '../../ui/index.ts';

interface Props {
  label: string;
  hint?: string;
  first: string;
  count: number;
  value: string;
  onValue: (month: string) => void;
}

/** A list, since not every browser has a control for months. */
export function MonthField({ first, count, ...field }: Props): VNode {
  const words = useWords();
  const months = Array.from({ length: count }, (_, nth) => addMonths(first, nth));
  return (
    <SelectField {...field} options={months.map((value) => ({ value, label: words.month(`${value}-01`) }))} />
  );
}
