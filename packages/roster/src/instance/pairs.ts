import { dayOf, overlapOf } from '../calendar/days.ts';
import type { Case, PairEntry } from '../case/schema.ts';
import type { Instance, Pair } from './instance.ts';
import { isOn } from './limits.ts';

export function pairsOf({
  source,
  horizon,
  employee: byId,
}: Pick<Instance, 'source' | 'horizon' | 'employee'>): Pair[] {
  return (source.pairs ?? []).flatMap(({ employee, colleague, kind: rule, mutual, from, to }, index) => {
    const both = [byId(employee), byId(colleague)];
    // A case that is cut down to some of its staff keeps only their pairs.
    if (!both.every((person) => person !== undefined) || !both.every(({ limits }) => isOn(rule, limits)))
      return [];
    const dates = { from: from ? dayOf(from) : -Infinity, to: to ? dayOf(to) : Infinity };
    const period = [dates, ...both.map(({ contract }) => contract)].reduce(overlapOf, horizon);
    if (period.from > period.to) return [];
    const pair = { ...period, rule, employee, colleague, index };
    return mutual && rule === 'together'
      ? [pair, { ...pair, employee: colleague, colleague: employee }]
      : pair;
  });
}

/** The same fields, less the pairs that name someone who is not among `staff`. */
export function withPairsAmong<Fields extends Pick<Case, 'pairs'>>(
  fields: Fields,
  staff: { has(id: string): boolean },
): Fields {
  const stands = ({ employee, colleague }: PairEntry): boolean => staff.has(employee) && staff.has(colleague);
  return fields.pairs?.every(stands) === false ? { ...fields, pairs: fields.pairs.filter(stands) } : fields;
}
