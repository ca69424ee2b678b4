import { APP_PAGE, BALANCES_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction, useClinic, useText, useWords } from '../app/index.ts';
import { Button, Dialog, ErrorNotice, SelectField, TextField, toast } from '../ui/index.ts';
import { BURDENS } from './standings.ts';
import { readHours } from './typed-hours.ts';

type Options = { value: string; label: string }[];

interface Props {
  people: Options;
  months: Options;
  /** What is chosen at first. */
  employee: string;
  month: string;
  onSaved: () => Promise<void>;
  onClose: () => void;
}

export function AdjustmentDialog({ people, months, onSaved, onClose, ...first }: Props): VNode {
  const say = useText(BALANCES_PAGE);
  const common = useText(APP_PAGE);
  const words = useWords();
  const { api } = useClinic();
  const action = useAction();
  const [form, setForm] = useState({ ...first, hours: '', nights: '', weekends: '', reason: '' });
  const [wasSent, setSent] = useState(false);
  const bound = (field: keyof typeof form): { value: string; onValue: (value: string) => void } => ({
    value: form[field],
    onValue: (value) => setForm((now) => ({ ...now, [field]: value })),
  });

  const hours = readHours(form.hours);
  const fault =
    'fault' in hours &&
    (hours.fault === 'ambiguous' ? say.ambiguousHours(form.hours, hours.clock) : say.notHours);
  const save = async (): Promise<void> => {
    setSent(true);
    if ('fault' in hours) return;
    const { employee, month, reason } = form;
    const figures = {
      balanceMinutes: hours.minutes,
      nights: Number(form.nights),
      weekends: Number(form.weekends),
    };
    if (!(await action.run(() => api.post('/adjustments', { employee, month, reason, ...figures })))) return;
    onClose();
    toast(say.saved);
    await onSaved();
  };
  const name = people.find(({ value }) => value === form.employee)?.label ?? form.employee;
  const actions = (
    <>
      <Button onClick={onClose}>{common.cancel}</Button>
      <Button type="submit" variant="primary" busy={action.busy}>
        {common.save}
      </Button>
    </>
  );
  return (
    <Dialog title={say.adjust} onClose={onClose} onSubmit={save} actions={actions}>
      <p class="muted">{say.adjustHelp}</p>
      <div class="fields">
        <SelectField label={say.person} options={people} {...bound('employee')} />
        <SelectField label={say.month} options={months} {...bound('month')} />
      </div>
      <TextField
        label={say.hours}
        hint={say.hoursHelp}
        error={(wasSent && fault) || undefined}
        autocomplete="off"
        {...bound('hours')}
      />
      <div class="fields">
        {BURDENS.map((burden) => (
          <TextField key={burden} label={say[burden]} type="number" step={1} {...bound(burden)} />
        ))}
      </div>
      <TextField label={say.reason} hint={say.reasonHelp} required maxLength={500} {...bound('reason')} />
      <p role="status">
        {'minutes' in hours && hours.minutes !== 0 && say.effect(name, words.signedHours(hours.minutes))}
      </p>
      <ErrorNotice error={action.error} />
    </Dialog>
  );
}
