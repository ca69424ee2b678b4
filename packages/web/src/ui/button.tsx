import type { ButtonHTMLAttributes, VNode } from 'preact';

type Props = Omit<ButtonHTMLAttributes<HTMLButtonElement>, 'onClick' | 'class'> & {
  variant?: 'primary' | 'danger' | 'quiet';
  compact?: boolean;
  /** It ignores clicks, and unlike a disabled button keeps the focus. */
  busy?: boolean;
  onClick?: (event: MouseEvent) => unknown;
};

export const Button = ({ variant, compact, busy, onClick, ...rest }: Props): VNode => (
  <button
    type="button"
    class={['button', variant, compact && 'compact'].filter(Boolean).join(' ')}
    aria-disabled={busy || undefined}
    onClick={(event) => void (busy ? event.preventDefault() : onClick?.(event))}
    {...rest}
  />
);
