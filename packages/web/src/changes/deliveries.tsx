import type { DeliveryView, KeptMessage, Version } from '@turnario/intake/shapes';
import { CHANGES_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { query, useClinic, useResource, useText } from '../app/index.ts';
import { useDates } from '../setup/dates.ts';
import { Badge, Button, type Column, Dialog, Loaded } from '../ui/index.ts';
import { ShortTable } from './change-table.tsx';

const TONES = { pending: 'info', sent: 'success', kept: 'neutral', failed: 'danger' } as const;
/** What needs a phone call comes first. */
const URGENCY = ['failed', 'pending', 'kept', 'sent'];
const MOST_LISTED = 1000;
/** The stream does not tell of deliveries, so they are asked for again, ever less often. */
const FIRST_WAIT_MS = 1000;
const LOOKS_WHEN_SETTLED = 3;

function Message({
  delivery,
  title,
  onClose,
}: {
  delivery: DeliveryView;
  title: string;
  onClose: () => void;
}): VNode {
  const say = useText(CHANGES_PAGE);
  const { api } = useClinic();
  const { id, month, version } = delivery;
  const outbox = useResource(
    () => api.get<{ messages: KeptMessage[] }>(`/outbox${query({ month, version, limit: MOST_LISTED })}`),
    [id],
    () => false,
  );
  return (
    <Dialog wide title={title} onClose={onClose}>
      <Loaded resource={outbox}>
        {({ messages }) => {
          const kept = messages.find((message) => message.id === id);
          if (!kept?.text) return <p>{say.gone}</p>;
          return (
            <>
              <p class="muted">{`${say.recipient}: ${kept.to ?? say.noAddress}`}</p>
              <h3>{kept.subject}</h3>
              <p class="as-written">{kept.text}</p>
            </>
          );
        }}
      </Loaded>
    </Dialog>
  );
}

/** Who was told of a version, by which channel, and how it went. */
export function Deliveries({ version: { month, version, state } }: { version: Version }): VNode {
  const say = useText(CHANGES_PAGE);
  const { api } = useClinic();
  const dates = useDates();
  const [read, setRead] = useState<DeliveryView>();
  const [looks, setLooks] = useState(0);
  const log = useResource(
    () =>
      api.get<{ deliveries: DeliveryView[] }>(`/deliveries${query({ month, version, limit: MOST_LISTED })}`),
    [month, version],
    () => false,
  );
  const isSettled =
    looks >= LOOKS_WHEN_SETTLED && !log.data?.deliveries.some((each) => each.state === 'pending');
  useEffect(() => {
    if (isSettled) return undefined;
    const timer = setTimeout(
      () => void log.reload().then(() => setLooks(looks + 1)),
      FIRST_WAIT_MS * 2 ** Math.min(looks, 6),
    );
    return () => clearTimeout(timer);
  }, [looks, isSettled]);

  const nameOf = ({ name }: DeliveryView): string => name ?? say.coordinators;
  const columns: Column<DeliveryView>[] = [
    { title: say.recipient, cell: nameOf },
    { title: say.channel, cell: ({ channel }) => say.channels[channel] },
    { title: say.when, cell: ({ at }) => dates.instant(at) },
    {
      title: say.result,
      cell: (delivery) => (
        <div class="row">
          <Badge tone={TONES[delivery.state]}>{say.results[delivery.state]}</Badge>
          {delivery.state === 'kept' ? (
            <Button
              compact
              variant="quiet"
              aria-label={`${say.read}: ${nameOf(delivery)}`}
              onClick={() => setRead(delivery)}
            >
              {say.read}
            </Button>
          ) : (
            <span class="muted small">{delivery.error}</span>
          )}
        </div>
      ),
    },
  ];
  const inOrder = (a: DeliveryView, b: DeliveryView): number =>
    URGENCY.indexOf(a.state) - URGENCY.indexOf(b.state) || nameOf(a).localeCompare(nameOf(b));
  return (
    <>
      <h3>{say.told}</h3>
      <Loaded resource={log}>
        {({ deliveries }) =>
          deliveries.length === 0 ? (
            <p class="muted">{state === 'published' ? say.nobodyTold : say.notToldYet}</p>
          ) : (
            <>
              {deliveries.some((each) => each.state === 'kept') && <p class="muted small">{say.keptHelp}</p>}
              <ShortTable
                label={`${say.told}: ${say.version(version)}`}
                columns={columns}
                rows={deliveries.toSorted(inOrder)}
              />
            </>
          )
        }
      </Loaded>
      {read && (
        <Message
          delivery={read}
          title={`${say.message}: ${nameOf(read)}`}
          onClose={() => setRead(undefined)}
        />
      )}
    </>
  );
}
