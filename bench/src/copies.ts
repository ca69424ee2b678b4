import type { Case } from '@turnario/roster';

/** The case with every role that has pools shared among all its wards. */
export const inOnePool = (source: Case): Case => ({
  ...source,
  roles: source.roles.map((role) =>
    role.pools?.length ? { ...role, pools: [source.wards.map(({ id }) => id)] } : role,
  ),
});

/** A case with its wards and staff `count` times over. Each copy has pools of its own, so its best roster repeats. */
export function copiesOf(source: Case, count: number): Case {
  const repeated = <Item>(items: Item[], copy: (item: Item, named: (id: string) => string) => Item): Item[] =>
    Array.from({ length: count }, (_, nth) =>
      items.map((item) => copy(item, (id) => `${id}-${nth + 1}`)),
    ).flat();
  const personal = <Item extends { employee: string; ward?: string }>(items?: Item[]): Item[] | undefined =>
    items &&
    repeated(items, (item, named) => ({
      ...item,
      employee: named(item.employee),
      ward: item.ward && named(item.ward),
    }));
  if (source.pairs?.length) throw new Error('A case with pairs cannot be copied.');
  return {
    ...source,
    shifts: source.shifts.map((shift) => ({
      ...shift,
      wards: shift.wards && repeated(shift.wards, (id, named) => named(id)),
    })),
    roles: source.roles.map((role) => ({
      ...role,
      pools: role.pools && repeated(role.pools, (pool, named) => pool.map(named)),
    })),
    wards: repeated(source.wards, (ward, named) => ({ ...ward, id: named(ward.id) })),
    staff: repeated(source.staff, (person, named) => ({
      ...person,
      id: named(person.id),
      ward: named(person.ward),
    })),
    demand: repeated(source.demand, (line, named) => ({ ...line, ward: named(line.ward) })),
    absences: personal(source.absences),
    locks: personal(source.locks),
    preferences: personal(source.preferences),
    history: personal(source.history),
  };
}
