import { APP_PAGE, EDITOR_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Sending } from '../../app/api.ts';
import { isStale, problemOf, useClinic, useLanguage, useText } from '../../app/index.ts';
import { Button, Dialog, Notice, toast } from '../../ui/index.ts';
import { FormField } from './controls.tsx';
import {
  applyEdits,
  type Edits,
  type Fault,
  type FieldGroup,
  type FieldSpec,
  keyOf,
  type Path,
  placeProblems,
  type Typed,
  typedOf,
  valueAt,
} from './fields.ts';
import { Refusal } from './refusal.tsx';
import { useWrite } from './write.ts';

export interface FormSpec<Value> {
  /** What is saved now. It may change while the form is open. */
  base: Partial<Value>;
  /** Given what is typed so far, since one field's placeholder may follow from another. */
  groups: (value: Partial<Value>) => FieldGroup[];
  /** Where the value is in the request, and so in the server's problems. */
  at?: Path;
  /** Of `base`, if that is not the clinic's. */
  revision?: number;
  save: (value: Value, sending: Sending) => Promise<unknown>;
}

/** What is typed, and what was saved at the first keystroke: a later change by someone else is not overwritten unseen. */
interface Typing {
  edits: Edits;
  seen?: { revision: number; base: unknown };
}

interface Form {
  typing: Typing;
  body: VNode;
  busy: boolean;
  isDirty: boolean;
  submit: () => Promise<boolean>;
  reset: () => void;
}

const fieldsOf = (groups: FieldGroup[]): FieldSpec[] => groups.flatMap(({ fields }) => fields);

function Group({
  group,
  startsOpen,
  children,
}: {
  group: FieldGroup;
  startsOpen: boolean;
  children: VNode[];
}): VNode {
  const [isOpen, setOpen] = useState(startsOpen);
  const content = (
    <>
      {group.help && <p class="muted small">{group.help}</p>}
      <div class="form-grid">{children}</div>
    </>
  );
  return group.folded ? (
    <details class="form-group" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{group.title}</summary>
      {content}
    </details>
  ) : (
    <fieldset class="form-group">
      {group.title && <legend>{group.title}</legend>}
      {content}
    </fieldset>
  );
}

function useForm<Value>(spec: FormSpec<Value>, resumed?: Typing): Form {
  const { clinic } = useClinic();
  const { base, groups: groupsOf, at = [], revision = clinic.revision, save } = spec;
  const say = useText(EDITOR_PAGE);
  const decimalMark = useLanguage() === 'it' ? ',' : '.';
  const write = useWrite();
  const [edits, setEdits] = useState<Edits>(resumed?.edits ?? new Map());
  const [tried, setTried] = useState<{ edits: Edits; faults: Map<string, Fault> }>();
  const seen = useRef(resumed?.seen);
  const element = useRef<HTMLDivElement>(null);

  const groups = groupsOf(applyEdits(fieldsOf(groupsOf(base)), edits, base).value);
  const fields = fieldsOf(groups);
  const problems = problemOf(write.error)?.problems;
  const { byField, elsewhere } = placeProblems(fields, problems ?? [], at);

  useEffect(() => {
    const invalid = element.current!.querySelectorAll(
      '[aria-invalid], [data-invalid] :is(input, select, button)',
    );
    for (const control of invalid) control.closest('details')?.setAttribute('open', '');
    if (invalid[0]) (invalid[0] as HTMLElement).focus();
    else if (write.error) element.current!.firstElementChild?.scrollIntoView({ block: 'center' });
  }, [tried, write.error]);

  const reset = (): void => {
    seen.current = undefined;
    setEdits(new Map());
    setTried(undefined);
    write.clear();
  };
  const submit = async (): Promise<boolean> => {
    const { value, faults } = applyEdits<Value>(fields, edits, base);
    write.clear();
    setTried({ edits, faults });
    if (faults.size > 0) return false;
    const sending = { revision: (isStale(write.error) ? undefined : seen.current?.revision) ?? revision };
    if (seen.current) seen.current.revision = sending.revision;
    const isSaved = await write.run(() => save(value, sending));
    if (isSaved) toast(say.saved);
    return isSaved;
  };

  const fieldOf = (field: FieldSpec): VNode => {
    const key = keyOf(field);
    const typedIn = (holder: unknown): Typed => typedOf(field, valueAt(holder, field.path), decimalMark);
    const saved = typedIn(base);
    const fault = tried?.faults.get(key);
    const error =
      tried?.edits.get(key) === edits.get(key) ? (fault ? say[fault] : byField.get(key)) : undefined;
    const isContested =
      !write.busy && edits.has(key) && seen.current && String(typedIn(seen.current.base)) !== String(saved);
    const shown =
      field.kind === 'select' && field.choices.find(({ value }) => String(value) === saved)?.label;
    return (
      <FormField
        key={key}
        field={field}
        typed={edits.get(key) ?? saved}
        error={error ?? (isContested ? say.nowSaved(shown || String(saved)) : undefined)}
        onTyped={(typed) => {
          seen.current ??= { revision, base };
          setEdits((earlier) => new Map(earlier).set(key, typed));
        }}
      />
    );
  };
  const isAllOnFields = (tried?.faults.size ?? 0) + byField.size > 0 && elsewhere.length === 0;
  const body = (
    <div class="form-groups" ref={element}>
      {isAllOnFields ? (
        <Notice tone="danger">{say.fixFields}</Notice>
      ) : (
        <Refusal error={write.error} problems={elsewhere} />
      )}
      {groups.map((group) => (
        <Group group={group} startsOpen={group.fields.some(({ path }) => valueAt(base, path))}>
          {group.fields.map(fieldOf)}
        </Group>
      ))}
    </div>
  );
  return {
    typing: { edits, seen: seen.current },
    body,
    busy: write.busy,
    isDirty: edits.size > 0,
    submit,
    reset,
  };
}

export function FormDialog<Value>({
  title,
  onClose,
  ...spec
}: FormSpec<Value> & { title: string; onClose: () => void }): VNode {
  const say = useText(APP_PAGE);
  const form = useForm(spec);
  return (
    <Dialog
      title={title}
      wide={fieldsOf(spec.groups(spec.base)).length > 2}
      onClose={onClose}
      onSubmit={async () => (await form.submit()) && onClose()}
      actions={
        <>
          <Button onClick={onClose}>{say.cancel}</Button>
          <Button variant="primary" type="submit" busy={form.busy}>
            {say.save}
          </Button>
        </>
      }
    >
      {form.body}
    </Dialog>
  );
}

/** A form that is a whole section. What is typed in it is still there after a visit to another. */
export function FormCard<Value>({ section, ...spec }: FormSpec<Value> & { section: string }): VNode {
  const say = useText(APP_PAGE);
  const { unsaved } = useText(EDITOR_PAGE);
  const { kept, keep } = useClinic().unsaved;
  const form = useForm(spec, kept.get(section) as Typing | undefined);
  useLayoutEffect(() => keep(section, form.isDirty ? form.typing : undefined), [form.typing.edits]);
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!form.isDirty) return;
    void form.submit().then((isSaved) => {
      if (!isSaved) return;
      // The section may have been left meanwhile.
      keep(section, undefined);
      form.reset();
    });
  };
  return (
    <form class="card form-card" onSubmit={submit}>
      {form.body}
      <div class="row form-actions">
        <Button variant="primary" type="submit" busy={form.busy}>
          {say.save}
        </Button>
        {form.isDirty && <Button onClick={form.reset}>{say.cancel}</Button>}
        {form.isDirty && <span class="muted">{unsaved}</span>}
      </div>
    </form>
  );
}
