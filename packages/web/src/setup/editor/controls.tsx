import { EDITOR_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { useText } from '../../app/index.ts';
import { Button, Checkbox, Field, Icon } from '../../ui/index.ts';
import { type Control, type FieldSpec, NONE, type Typed } from './fields.ts';

interface Held {
  typed: Typed;
  onTyped: (typed: Typed) => void;
}

interface InputProps extends Held {
  control: Control & Partial<Pick<FieldSpec, 'label' | 'placeholder' | 'required' | 'readOnly'>>;
  attributes: object;
}

const INPUT_ATTRIBUTES: Partial<Record<Control['kind'], object>> = {
  date: { type: 'date' },
  email: { inputMode: 'email' },
  url: { inputMode: 'url' },
};

const ticked = (items: Typed[], value: string): Typed[] =>
  value === NONE ? [NONE] : [...items.filter((item) => item !== NONE), value];

function Input({ control, typed, onTyped, attributes }: InputProps): VNode {
  const say = useText(EDITOR_PAGE);
  const { placeholder, required, readOnly, label } = control;
  const items = Array.isArray(typed) ? typed : [];
  if (control.kind === 'checks')
    return (
      <div class="ticks" {...attributes}>
        {control.choices.map(({ value, label }) => (
          <Checkbox
            key={value}
            label={label}
            checked={items.includes(String(value))}
            onValue={(checked) =>
              onTyped(checked ? ticked(items, String(value)) : items.filter((item) => item !== value))
            }
          />
        ))}
      </div>
    );
  if (control.kind === 'list') {
    const isTicks = control.of.kind === 'checks';
    return (
      <div class={isTicks ? 'repeated stacked' : 'repeated'}>
        {items.map((item, nth) => (
          <div class="repeated-item">
            <Input
              control={control.of}
              typed={item}
              onTyped={(changed) => onTyped(items.with(nth, changed))}
              attributes={{ 'aria-label': `${label} ${nth + 1}`, role: isTicks ? 'group' : undefined }}
            />
            <Button
              variant="quiet"
              aria-label={`${say.remove}: ${label} ${nth + 1}`}
              onClick={() => onTyped(items.toSpliced(nth, 1))}
            >
              <Icon name="close" />
            </Button>
          </div>
        ))}
        <Button
          key="add"
          aria-label={`${say.add}: ${label}`}
          onClick={() => onTyped([...items, isTicks ? [] : ''])}
        >
          <Icon name="plus" />
          {say.add}
        </Button>
      </div>
    );
  }
  const shared = { ...attributes, value: String(typed), 'aria-required': required };
  if (control.kind === 'select')
    return (
      <select
        {...shared}
        class={typed ? undefined : 'muted'}
        onChange={({ currentTarget }) => onTyped(currentTarget.value)}
      >
        {!(required && typed) && <option value="">{placeholder ?? say.choose}</option>}
        {control.choices.map(({ value, label }) => (
          <option value={String(value)}>{label}</option>
        ))}
      </select>
    );
  // Numbers and times are plain text: the browser's own controls drop a decimal comma, and show no placeholder.
  return (
    <input
      {...shared}
      {...INPUT_ATTRIBUTES[control.kind]}
      autocomplete="off"
      placeholder={placeholder}
      disabled={readOnly}
      onInput={({ currentTarget }) => onTyped(currentTarget.value)}
    />
  );
}

export function FormField({ field, error, ...held }: Held & { field: FieldSpec; error?: string }): VNode {
  const id = useId();
  const { kind, label, help } = field;
  if (kind !== 'checks' && kind !== 'list')
    return (
      <Field label={label} hint={help} error={error}>
        {(attributes) => <Input control={field} attributes={attributes} {...held} />}
      </Field>
    );
  return (
    <fieldset class="field whole" aria-describedby={id} data-invalid={error ? true : undefined}>
      <legend>{label}</legend>
      <Input control={field} attributes={{}} {...held} />
      <p id={id} class={error ? 'field-error' : 'muted small'}>
        {error ?? help}
      </p>
    </fieldset>
  );
}
