import type { ComponentChildren, InputHTMLAttributes, VNode } from 'preact';
import { useId } from 'preact/hooks';

interface Labelled {
  label: string;
  hint?: string;
  error?: string;
}

interface Control {
  id: string;
  'aria-describedby'?: string;
  'aria-invalid'?: boolean;
}

/** A label, a hint and an error around any control, which must take the attributes that it is given. */
export function Field(props: Labelled & { children: (control: Control) => ComponentChildren }): VNode {
  const { label, hint, error, children } = props;
  const id = useId();
  const note = error ?? hint;
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children({ id, 'aria-describedby': note && `${id}-note`, 'aria-invalid': error ? true : undefined })}
      {note && (
        <p id={`${id}-note`} class={error ? 'field-error' : 'muted small'}>
          {note}
        </p>
      )}
    </div>
  );
}

type TextProps = Labelled &
  Pick<
    InputHTMLAttributes<HTMLInputElement>,
    | 'required'
    | 'disabled'
    | 'readOnly'
    | 'placeholder'
    | 'min'
    | 'max'
    | 'step'
    | 'maxLength'
    | 'inputMode'
    | 'autocomplete'
    | 'autofocus'
    | 'name'
  > & {
    type?: 'text' | 'number' | 'date' | 'time' | 'month' | 'email' | 'url' | 'password' | 'search';
    value: string;
    onValue: (value: string) => void;
  };

export function TextField({ label, hint, error, onValue, type = 'text', ...rest }: TextProps): VNode {
  // Preact's types allow each type of input its own roles, and so accept no union of them.
  const anyType = type as 'text';
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => (
        <input
          {...control}
          {...rest}
          type={anyType}
          onInput={({ currentTarget }) => onValue(currentTarget.value)}
        />
      )}
    </Field>
  );
}

interface SelectProps<Value> extends Labelled {
  value: Value;
  options: readonly { value: Value; label: string }[];
  onValue: (value: Value) => void;
  required?: boolean;
  disabled?: boolean;
}

export function SelectField<Value extends string>(props: SelectProps<Value>): VNode {
  const { label, hint, error, options, onValue, ...rest } = props;
  return (
    <Field label={label} hint={hint} error={error}>
      {(control) => (
        <select
          {...control}
          {...rest}
          onChange={({ currentTarget }) => onValue(currentTarget.value as Value)}
        >
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

interface CheckboxProps {
  label: string;
  checked: boolean;
  onValue: (checked: boolean) => void;
  disabled?: boolean;
}

export const Checkbox = ({ label, onValue, ...rest }: CheckboxProps): VNode => (
  <label class="checkbox">
    <input type="checkbox" {...rest} onChange={({ currentTarget }) => onValue(currentTarget.checked)} />
    {label}
  </label>
);
