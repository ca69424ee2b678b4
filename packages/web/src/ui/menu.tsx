import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Button } from './button.tsx';
import { Icon } from './icon.tsx';
import { rove } from './roving.ts';

export interface MenuItem {
  label: string;
  onSelect: () => unknown;
}

export function Menu({ label, items }: { label: string; items: readonly MenuItem[] }): VNode {
  const [isOpen, setOpen] = useState(false);
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => element.current!.querySelector<HTMLElement>('[role=menuitem]')?.focus(), [isOpen]);
  const close = (): void => {
    element.current!.querySelector('button')!.focus();
    setOpen(false);
  };
  return (
    <div
      class="menu"
      ref={element}
      // Safari gives a clicked button no focus, which would close the menu before the click lands.
      onMouseDown={(event) => event.preventDefault()}
      onFocusOut={({ currentTarget, relatedTarget }) =>
        currentTarget.contains(relatedTarget as Node) || setOpen(false)
      }
    >
      <Button aria-haspopup="menu" aria-expanded={isOpen} onClick={() => (isOpen ? close() : setOpen(true))}>
        {label}
        <Icon name="down" />
      </Button>
      {isOpen && (
        <div
          class="menu-items"
          role="menu"
          aria-label={label}
          onKeyDown={(event) => (event.key === 'Escape' ? close() : rove(event, 'ArrowUp', 'ArrowDown'))}
        >
          {items.map(({ label, onSelect }) => (
            <button
              key={label}
              type="button"
              role="menuitem"
              tabIndex={-1}
              onClick={() => {
                close();
                onSelect();
              }}
            >
              {label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
