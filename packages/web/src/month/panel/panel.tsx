import { APP_PAGE, CELL_PAGE } from '@turnario/roster/pages';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useText } from '../../app/index.ts';
import { Button, Icon, Notice } from '../../ui/index.ts';
import type { Month, Place } from '../month.ts';

interface Props {
  title: string;
  subtitle?: string;
  onClose: () => void;
  children: ComponentChildren;
}

/** Beside the grid, and not modal. It takes the focus, and takes it back if the control that had it goes. */
export function Panel({ title, subtitle, onClose, children }: Props): VNode {
  const element = useRef<HTMLElement>(null);
  const hadFocus = element.current?.contains(document.activeElement) ?? true;
  const isNew = !element.current;
  useLayoutEffect(() => {
    const isLost = document.activeElement === document.body;
    if (isNew || (hadFocus && isLost)) element.current!.focus();
  });
  return (
    <section
      ref={element}
      class="panel no-print"
      role="dialog"
      aria-label={subtitle ? `${title}, ${subtitle}` : title}
      tabIndex={-1}
    >
      <div class="panel-head">
        <div>
          <h2>{title}</h2>
          {subtitle && <p class="muted">{subtitle}</p>}
        </div>
        <Button variant="quiet" aria-label={useText(APP_PAGE).close} onClick={onClose}>
          <Icon name="close" />
        </Button>
      </div>
      {children}
    </section>
  );
}

/** The reason for each mark on some cells. */
export function Findings({ month, places }: { month: Month; places: Place[] }): VNode {
  const findings = places.map((place) => month.findings(place));
  return (
    <>
      {findings
        .flatMap(({ violations }) => violations)
        .map(({ message }) => (
          <p class="finding violation">{message}</p>
        ))}
      {findings
        .flatMap(({ penalties }) => penalties)
        .map(({ message }) => (
          <p class="finding penalty">{message}</p>
        ))}
    </>
  );
}

/** Its children, or why the roster shown takes no edit. */
export function IfEditable({
  month: { roster },
  children,
}: {
  month: Month;
  children: ComponentChildren;
}): VNode {
  const say = useText(CELL_PAGE);
  if (roster.heads.closed) return <Notice tone="neutral">{say.closedIsFixed}</Notice>;
  if (roster.state === 'held') return <Notice tone="neutral">{say.heldIsFixed}</Notice>;
  return <>{children}</>;
}
