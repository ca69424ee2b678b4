import { groupBy, MONTH_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { query, useAction, useClinic, useText } from '../app/index.ts';
import { Badge, Button, ErrorNotice, Icon, Menu, Tabs } from '../ui/index.ts';
import type { Month, Ward } from './month.ts';

const MOST_TABS = 6;

interface Props {
  month: Month;
  ward: Ward;
  isReviewing: boolean;
  onWard: (id: string) => void;
  onReview: () => void;
  onPrintAll: () => void;
}

export function WardBar({ month, ward, isReviewing, onWard, onReview, onPrintAll }: Props): VNode {
  const say = useText(MONTH_PAGE);
  const { api, clinic } = useClinic();
  const downloading = useAction();
  const { wards, state, month: name } = month.roster;
  const { violations, pricedGaps } = month;
  const changes = useMemo(() => month.differences().length, [month]);
  const byWard = groupBy(violations, (violation) => month.placeOf(violation)?.ward);
  const shortByWard = groupBy(pricedGaps, ({ ward }) => ward);
  const withCounts = ({ id, name }: Ward): string => {
    const counts = [
      ...(byWard.has(id) ? [say.problems(byWard.get(id)!.length)] : []),
      ...(shortByWard.has(id) ? [say.pricedGaps(shortByWard.get(id)!.length)] : []),
    ];
    return counts.length > 0 ? `${name} (${counts.join(', ')})` : name;
  };
  const downloads = Object.entries(say.formats).map(([format, label]) => ({
    label,
    onSelect: () =>
      downloading.run(() =>
        api.download(
          `/rosters/${name}/export${query({ format, view: state })}`,
          `${clinic.id}-${name}${format.includes('.') ? '-' : '.'}${format}`,
        ),
      ),
  }));
  const tabs = wards.map(({ id, name }) => ({
    value: id,
    label: (
      <>
        {name}
        {byWard.has(id) && <Badge tone="danger">{byWard.get(id)!.length}</Badge>}
        {shortByWard.has(id) && <Badge tone="warning">{shortByWard.get(id)!.length}</Badge>}
      </>
    ),
  }));
  return (
    <>
      <div class="ward-bar no-print">
        {wards.length <= MOST_TABS ? (
          <Tabs label={say.ward} value={ward.id} tabs={tabs} onValue={onWard} />
        ) : (
          <select
            aria-label={say.ward}
            value={ward.id}
            onChange={({ currentTarget }) => onWard(currentTarget.value)}
          >
            {wards.map((each) => (
              <option key={each.id} value={each.id}>
                {withCounts(each)}
              </option>
            ))}
          </select>
        )}
        <span class="spacer" />
        {changes > 0 && (
          <Button aria-expanded={isReviewing} onClick={onReview}>
            {say.changes(changes)}
          </Button>
        )}
        {pricedGaps.length > 0 && (
          <Button aria-expanded={isReviewing} onClick={onReview}>
            <Icon name="alert" />
            {say.pricedGaps(pricedGaps.length)}
          </Button>
        )}
        <Button
          variant={violations.length > 0 ? 'danger' : undefined}
          aria-expanded={isReviewing}
          onClick={onReview}
        >
          <Icon name={violations.length > 0 ? 'alert' : 'check'} />
          {violations.length > 0 ? say.problems(violations.length) : say.noProblem}
        </Button>
        {wards.length > 1 ? (
          <Menu
            label={say.print}
            items={[
              { label: say.printWard(ward.name), onSelect: () => print() },
              { label: say.printAll, onSelect: onPrintAll },
            ]}
          />
        ) : (
          <Button onClick={() => print()}>
            <Icon name="print" />
            {say.print}
          </Button>
        )}
        <Menu label={say.download} items={downloads} />
      </div>
      <ErrorNotice error={downloading.error} />
    </>
  );
}
