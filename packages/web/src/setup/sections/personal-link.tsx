import type { IssuedToken, TokenView } from '@turnario/intake/shapes';
import { PEOPLE_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction, useClinic, useResource, useText } from '../../app/index.ts';
import { Button, Dialog, ErrorNotice, Loaded } from '../../ui/index.ts';
import { useDates } from '../dates.ts';
import { useNames } from '../names.ts';
import { Secrets } from './secrets.tsx';

export function PersonalLink({ employee, onClose }: { employee: string; onClose: () => void }): VNode {
  const { link: say, access } = useText(PEOPLE_PAGE);
  const { api } = useClinic();
  const [names, dates, action] = [useNames(), useDates(), useAction()];
  const [issued, setIssued] = useState<IssuedToken>();
  const links = useResource(async () => {
    const { tokens } = await api.get<{ tokens: TokenView[] }>('/tokens');
    return tokens.filter((token) => token.employee === employee);
  }, [employee]);
  const make = async (): Promise<void> => {
    setIssued(await api.post<IssuedToken>('/tokens', { role: 'employee', employee }));
    await links.reload();
  };
  const revoke = async (id: string): Promise<void> => {
    await api.delete(`/tokens/${id}`);
    if (id === issued?.id) setIssued(undefined);
    await links.reload();
  };
  return (
    <Dialog
      title={say.title(names.staff.of(employee))}
      onClose={onClose}
      actions={
        <Button variant={issued ? undefined : 'primary'} busy={action.busy} onClick={() => action.run(make)}>
          {say.make}
        </Button>
      }
    >
      <p>{say.lead}</p>
      <ErrorNotice error={action.error} />
      {issued && <Secrets issued={issued} />}
      <Loaded resource={links}>
        {(tokens) =>
          tokens.length === 0 ? (
            <p class="muted">{say.none}</p>
          ) : (
            tokens.map(({ id, createdAt }) => (
              <div class="row" key={id}>
                <span class="spacer muted">{say.made(dates.instant(createdAt))}</span>
                <Button
                  variant="danger"
                  compact
                  busy={action.busy}
                  onClick={() => action.run(() => revoke(id))}
                >
                  {access.revoke}
                </Button>
              </div>
            ))
          )
        }
      </Loaded>
    </Dialog>
  );
}
