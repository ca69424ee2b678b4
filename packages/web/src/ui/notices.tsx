import { APP_PAGE } from '@turnario/roster/pages';
import type { ComponentChildren, VNode } from 'preact';
import { isStale, problemOf } from '../app/api.ts';
import { useText } from '../app/context.ts';
import type { Resource } from '../app/resource.ts';
import { Button } from './button.tsx';
import { Icon } from './icon.tsx';

export type Tone = 'neutral' | 'info' | 'success' | 'warning' | 'danger';

const ICONS = { neutral: 'info', info: 'info', success: 'check', warning: 'alert', danger: 'alert' } as const;
const MOST_LISTED = 20;

interface Props {
  tone?: Tone;
  title?: string;
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

export const Badge = ({ tone = 'neutral', children }: Pick<Props, 'tone' | 'children'>): VNode => (
  <span class={`badge tone-${tone}`}>{children}</span>
);

export const Notice = ({ tone = 'info', title, actions, children }: Props): VNode => (
  <div class={`notice tone-${tone}`} role={tone === 'danger' ? 'alert' : 'status'}>
    <Icon name={ICONS[tone]} />
    <div class="notice-body">
      {title && <strong>{title}</strong>}
      {children && <div>{children}</div>}
      {actions && <div class="row">{actions}</div>}
    </div>
  </div>
);

/** A refusal, with each of its problems or broken rules. Nothing without an error. */
export function ErrorNotice({ error, onRetry }: { error?: Error; onRetry?: () => unknown }): VNode | null {
  const say = useText(APP_PAGE);
  if (!error) return null;
  if (isStale(error)) return <Notice tone="warning">{say.changedMeanwhile}</Notice>;
  const { problems, violations = [] } = problemOf(error) ?? {};
  const lines =
    problems?.map(({ place, message }) => (place ? `${place}: ${message}` : message)) ??
    violations.map(({ message }) => message);
  return (
    <Notice tone="danger" actions={onRetry && <Button onClick={onRetry}>{say.retry}</Button>}>
      {!problems?.length && <p>{error.message}</p>}
      {lines.length > 0 && (
        <ul>
          {lines.slice(0, MOST_LISTED).map((line) => (
            <li>{line}</li>
          ))}
        </ul>
      )}
      {lines.length > MOST_LISTED && <p>{say.andMore(lines.length - MOST_LISTED)}</p>}
    </Notice>
  );
}

export const Empty = ({ title, actions, children }: Omit<Props, 'tone'>): VNode => (
  <div class="empty">
    {title && <h2>{title}</h2>}
    {children && <div class="muted">{children}</div>}
    {actions && <div class="row">{actions}</div>}
  </div>
);

export const Loading = (): VNode => (
  <p class="loading" role="status">
    {useText(APP_PAGE).loading}
  </p>
);

interface LoadedProps<Data> {
  resource: Resource<Data>;
  children: (data: Data) => ComponentChildren;
}

/** The loading and error states of a resource. What was loaded stays in place if a reload fails. */
export const Loaded = <Data,>({ resource: { data, error, reload }, children }: LoadedProps<Data>): VNode => (
  <>
    <ErrorNotice error={error} onRetry={reload} />
    {data === undefined ? !error && <Loading /> : children(data)}
  </>
);
