import type { Setup } from '@turnario/intake/shapes';
import { SETUP_PAGE } from '@turnario/roster/pages';
import type { Sending } from '../../app/api.ts';
import { useClinic, useText } from '../../app/index.ts';
import type { FormSpec } from './form.tsx';
import type { RowEditorProps } from './row-editor.tsx';

type Table = 'shifts' | 'wards' | 'roles' | 'demand' | 'pairs';
type RowOf<Name extends Table> = NonNullable<Setup[Name]>[number];

/** How a table of the setup is read and written: the server takes it whole. */
export function useSetupTable<Name extends Table, Row extends RowOf<Name> = RowOf<Name>>(
  table: Name,
  keyOf: (row: Row) => string,
  removalText: string,
): Pick<RowEditorProps<Row>, 'label' | 'rows' | 'keyOf' | 'at' | 'save' | 'removal'> {
  const { api, clinic } = useClinic();
  const rows = (clinic.setup[table] ?? []) as Row[];
  const positionOf = (old?: Row): number => {
    const found = old ? rows.findIndex((row) => keyOf(row) === keyOf(old)) : -1;
    return found < 0 ? rows.length : found;
  };
  const write = (changed: Row[], sending: Sending): Promise<unknown> =>
    api.patch('/setup', { [table]: changed }, sending);
  return {
    label: useText(SETUP_PAGE).sections[table][0],
    rows,
    keyOf,
    at: (old) => [table, positionOf(old)],
    save: (row, sending, old) => write(rows.toSpliced(positionOf(old), 1, row), sending),
    removal: {
      text: () => removalText,
      run: (row, sending) => write(rows.toSpliced(positionOf(row), 1), sending),
    },
  };
}

/** How a form over the setup's single values is read and written. */
export function useSetupValues(): Pick<FormSpec<Setup>, 'base' | 'save'> {
  const { api, clinic } = useClinic();
  return {
    base: clinic.setup,
    save: (value, sending) => api.patch('/setup', patchOf(clinic.setup, value), sending),
  };
}

/** The fields that differ, with null for one that is gone. */
export function patchOf(old: object, changed: object): object {
  const gone = Object.fromEntries(Object.keys(old).map((field) => [field, null]));
  const before = new Map(Object.entries(old));
  return Object.fromEntries(
    Object.entries({ ...gone, ...changed }).filter(([field, value]) => value !== before.get(field)),
  );
}
