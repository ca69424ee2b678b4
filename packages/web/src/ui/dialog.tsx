import { APP_PAGE } from '@turnario/roster/pages';
import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { useText } from '../app/context.ts';
import { Button } from './button.tsx';
import { Icon } from './icon.tsx';

interface Props {
  title: string;
  onClose: () => void;
  /** The dialog is a form: Enter, or a button of type `submit`, calls this. */
  onSubmit?: () => unknown;
  actions?: ComponentChildren;
  wide?: boolean;
  children: ComponentChildren;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, onClose, onSubmit, actions, wide, children }: Props): VNode {
  const say = useText(APP_PAGE);
  const id = useId();
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const [dialog, opener] = [element.current!, document.activeElement as HTMLElement | null];
    dialog.showModal();
    dialog.querySelector<HTMLElement>(':is(input, select, textarea):enabled')?.focus();
    return () =>
      queueMicrotask(() => (opener?.isConnected ? opener : document.querySelector('main'))?.focus());
  }, []);
  const submit = (event: Event): void => {
    event.preventDefault();
    onSubmit?.();
  };
  return (
    <dialog ref={element} class={wide ? 'dialog wide' : 'dialog'} aria-labelledby={id} onClose={onClose}>
      <form class="stack" onSubmit={submit}>
        <div class="dialog-head">
          <h2 id={id}>{title}</h2>
          <Button variant="quiet" aria-label={say.close} onClick={onClose}>
            <Icon name="close" />
          </Button>
        </div>
        {children}
        {actions && <div class="row dialog-actions">{actions}</div>}
      </form>
    </dialog>
  );
}
