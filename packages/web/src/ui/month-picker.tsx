import { APP_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useText, useWords } from '../app/context.ts';
import { addMonths } from '../app/months.ts';
import { href } from '../app/router.ts';
import { Icon } from './icon.tsx';

/** A page's heading: its month, between links to the months beside it. */
export function MonthPicker({ section, month }: { section: string; month: string }): VNode {
  const say = useText(APP_PAGE);
  return (
    <div class="month-picker">
      <a
        class="button quiet no-print"
        href={href(section, addMonths(month, -1))}
        aria-label={say.previousMonth}
      >
        <Icon name="left" />
      </a>
      <h1>{useWords().month(`${month}-01`)}</h1>
      <a class="button quiet no-print" href={href(section, addMonths(month, 1))} aria-label={say.nextMonth}>
        <Icon name="right" />
      </a>
    </div>
  );
}
