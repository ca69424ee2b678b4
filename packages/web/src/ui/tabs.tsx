import type { ComponentChildren, VNode } from 'preact';
import { rove } from './roving.ts';

interface Props<Value> {
  label: string;
  value: Value;
  tabs: readonly { value: Value; label: ComponentChildren }[];
  onValue: (value: Value) => void;
}

export const Tabs = <Value extends string>({ label, value, tabs, onValue }: Props<Value>): VNode => (
  <div
    class="tabs"
    role="tablist"
    aria-label={label}
    onKeyDown={(event) => rove(event, 'ArrowLeft', 'ArrowRight')?.click()}
  >
    {tabs.map((tab) => (
      <button
        key={tab.value}
        type="button"
        role="tab"
        aria-selected={tab.value === value}
        tabIndex={tab.value === value ? 0 : -1}
        onClick={() => onValue(tab.value)}
      >
        {tab.label}
      </button>
    ))}
  </div>
);
