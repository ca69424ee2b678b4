import { APP_PAGE, EDITOR_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Sending } from '../../app/api.ts';
import { problemOf, useClinic, useText } from '../../app/index.ts';
import { Button, type Column, Dialog, Empty, Icon, Table, toast } from '../../ui/index.ts';
import type { FieldGroup, Path } from './fields.ts';
import { FormDialog } from './form.tsx';
import { Refusal } from './refusal.tsx';
import { matches } from './search.ts';
import { useWrite } from './write.ts';

const ROWS_AT_ONCE = 200;
const SEARCHED_FROM = 8;

interface Removal<Row> {
  verb?: string;
  title?: (name: string) => string;
  text: (row: Row) => string;
  run: (row: Row, sending: Sending) => Promise<unknown>;
}

/** A button on each row, and the dialog that it opens. */
export interface RowAction<Row> {
  label: string;
  dialog: (row: Row, onClose: () => void) => VNode;
}

export interface RowEditorProps<Row> {
  label: string;
  rows: Row[];
  /** Their text is what is searched. */
  columns: (Column<Row> & { cell: (row: Row) => string | number | undefined })[];
  keyOf: (row: Row) => string;
  nameOf: (row: Row) => string;
  add: string;
  empty?: string;
  groups: (value: Partial<Row>, isNew: boolean) => FieldGroup[];
  /** Here and in `save`, `old` is missing for a new row. */
  at?: (old?: Row) => Path;
  save: (row: Row, sending: Sending, old?: Row) => Promise<unknown>;
  /** Rows are added and removed, but not edited. */
  fixed?: boolean;
  removal: Removal<Row>;
  actions?: RowAction<Row>[];
}

function RemovalDialog<Row>(props: {
  row: Row;
  title: string;
  verb: string;
  removal: Removal<Row>;
  onClose: () => void;
}): VNode {
  const { row, title, verb, removal, onClose } = props;
  const say = useText(EDITOR_PAGE);
  const { cancel } = useText(APP_PAGE);
  const { revision } = useClinic().clinic;
  const write = useWrite();
  const remove = async (): Promise<void> => {
    if (!(await write.run(() => removal.run(row, { revision })))) return;
    toast(say.removed);
    onClose();
  };
  const actions = (
    <>
      <Button onClick={onClose}>{cancel}</Button>
      <Button variant="danger" busy={write.busy} onClick={remove}>
        {verb}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} actions={actions}>
      <p>{removal.text(row)}</p>
      <Refusal error={write.error} problems={problemOf(write.error)?.problems} isRemoval />
    </Dialog>
  );
}

/** A searchable table, with dialogs to add, edit and remove its rows. */
export function RowEditor<Row>(props: RowEditorProps<Row>): VNode {
  const { label, rows, columns, keyOf, nameOf, removal } = props;
  const say = useText(EDITOR_PAGE);
  const [search, setSearch] = useState('');
  const [most, setMost] = useState(ROWS_AT_ONCE);
  const [open, setOpen] = useState<'new' | { action: number; row: Row }>();
  const close = (): void => setOpen(undefined);

  const form = (old?: Row): VNode => (
    <FormDialog<Row>
      title={old ? nameOf(old) : props.add}
      base={old ?? {}}
      groups={(value) => props.groups(value, !old)}
      at={props.at?.(old)}
      save={(row, sending) => props.save(row, sending, old)}
      onClose={close}
    />
  );
  const { verb = say.remove, title = say.removeTitle } = removal;
  const actions: RowAction<Row>[] = [
    ...(props.fixed ? [] : [{ label: say.edit, dialog: form }]),
    ...(props.actions ?? []),
    {
      label: verb,
      dialog: (row) => (
        <RemovalDialog row={row} title={title(nameOf(row))} verb={verb} removal={removal} onClose={close} />
      ),
    },
  ];
  const buttons: Column<Row> = {
    title: say.actions,
    untitled: true,
    cell: (row) => (
      <div class="row-actions">
        {actions.map(({ label }, action) => (
          <Button
            variant="quiet"
            compact
            aria-label={`${label}: ${nameOf(row)}`}
            onClick={() => setOpen({ action, row })}
          >
            {label}
          </Button>
        ))}
      </div>
    ),
  };
  const texts: ((row: Row) => string | number | undefined)[] = columns.map(({ cell }) => cell);
  const found = search
    ? rows.filter((row) => matches(texts.map((text) => text(row)).join(' '), search))
    : rows;
  // An open dialog follows its row as others change it, and outlives its removal.
  const latest = (row: Row): Row => rows.find((each) => keyOf(each) === keyOf(row)) ?? row;

  return (
    <div class="stack">
      <div class="row editor-bar">
        <Button onClick={() => setOpen('new')}>
          <Icon name="plus" />
          {props.add}
        </Button>
        <span class="spacer" />
        {(rows.length >= SEARCHED_FROM || search) && (
          <>
            <span class="muted small" role="status">
              {say.shown(Math.min(most, found.length), rows.length)}
            </span>
            <input
              type="search"
              aria-label={say.search}
              placeholder={say.search}
              value={search}
              onInput={({ currentTarget }) => setSearch(currentTarget.value)}
            />
          </>
        )}
      </div>
      {found.length > 0 ? (
        <Table label={label} columns={[...columns, buttons]} rows={found.slice(0, most)} keyOf={keyOf} />
      ) : (
        <div class="card">
          <Empty>{rows.length > 0 ? say.noMatch : props.empty}</Empty>
        </div>
      )}
      {found.length > most && <Button onClick={() => setMost(most + ROWS_AT_ONCE)}>{say.showMore}</Button>}
      {open === 'new' ? form() : open && actions[open.action]!.dialog(latest(open.row), close)}
    </div>
  );
}
