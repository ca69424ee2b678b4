import type { DemandEntry, PairEntry } from '@turnario/roster';
import { SETUP_PAGE } from '@turnario/roster/pages';
import { useMemo } from 'preact/hooks';
import { useClinic, useLanguage, useText } from '../app/index.ts';
import type { Choice } from './editor/fields.ts';

export interface Named {
  /** The name, or else the id. */
  of: (id: string) => string;
  choices: Choice[];
}

export interface Names extends Record<'staff' | 'wards' | 'roles' | 'shifts', Named> {
  demand: (line: DemandEntry) => string;
  pair: (pair: PairEntry) => string;
}

function named(rows: { id: string; name?: string }[]): Named {
  const names = new Map(rows.map(({ id, name }) => [id, name || id]));
  return { of: (id) => names.get(id) ?? id, choices: [...names].map(([value, label]) => ({ value, label })) };
}

export const byName = <Row extends { id: string; name?: string }>(rows: Row[], language: string): Row[] => {
  const { compare } = new Intl.Collator(language, { numeric: true });
  return rows.toSorted((a, b) => compare(a.name || a.id, b.name || b.id));
};

/** What the open clinic calls its people, wards, roles and shifts. */
export function useNames(): Names {
  const { clinic } = useClinic();
  const language = useLanguage();
  const { dayNames } = useText(SETUP_PAGE).demand;
  return useMemo(() => {
    const [wards, roles] = [named(clinic.setup.wards), named(clinic.setup.roles)];
    const shifts = named(clinic.setup.shifts.map(({ code, name }) => ({ id: code, name })));
    const demand = (line: DemandEntry): string =>
      [
        wards.of(line.ward),
        shifts.of(line.shift),
        line.roles.map(roles.of).join(' / '),
        line.skill,
        line.days?.map((day) => dayNames[day]).join(', '),
      ]
        .filter(Boolean)
        .join(' · ');
    const staff = named(byName(clinic.staff, language));
    const pair = ({ employee, colleague }: PairEntry): string =>
      `${staff.of(employee)} · ${staff.of(colleague)}`;
    return { staff, wards, roles, shifts, demand, pair };
  }, [clinic, language]);
}
