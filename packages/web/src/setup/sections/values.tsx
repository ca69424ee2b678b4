import type { ClinicSettings, Setup } from '@turnario/intake/shapes';
import {
  DEFAULT_RELAX,
  DEFAULT_WEIGHTS,
  LIMITS_PAGE,
  RULE_LABELS,
  SETUP_PAGE,
  TERM_LABELS,
  TERMS,
  WEIGHT_HELP,
} from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useClinic, useLanguage, useText } from '../../app/index.ts';
import { choicesOf, LANGUAGE_NAMES, yesOrNo } from '../editor/choices.ts';
import type { FieldGroup, FieldSpec } from '../editor/fields.ts';
import { FormCard } from '../editor/form.tsx';
import { patchOf, useSetupValues } from '../editor/setup-parts.ts';
import { limitGroups } from '../limit-fields.ts';

export function LimitsSection(): VNode {
  const [say, labels, language] = [useText(LIMITS_PAGE), useText(RULE_LABELS), useLanguage()];
  const relaxable = choicesOf(labels).filter(({ value }) => value !== 'oneShiftPerDay' && value !== 'frozen');
  const staffing: FieldGroup = {
    title: say.staffing,
    fields: [
      {
        path: ['overstaffCap'],
        kind: 'number',
        label: say.overstaffCap,
        help: say.overstaffCapHelp,
        placeholder: '1',
      },
      {
        path: ['relax'],
        kind: 'list',
        label: say.relax,
        help: say.relaxHelp(DEFAULT_RELAX.map((rule) => labels[rule]).join(', ')),
        of: { kind: 'select', choices: relaxable },
      },
    ],
  };
  return (
    <FormCard<Setup>
      section="limits"
      {...useSetupValues()}
      groups={({ rules, shifts = [] }) => [
        ...limitGroups({ own: rules, above: [], shifts }, language),
        staffing,
      ]}
    />
  );
}

export function WeightsSection(): VNode {
  const [say, labels, help] = [useText(LIMITS_PAGE), useText(TERM_LABELS), useText(WEIGHT_HELP)];
  const groups: FieldGroup[] = [
    {
      title: say.weights,
      fields: TERMS.map((term) => ({
        path: ['weights', term],
        kind: 'number',
        label: labels[term],
        help: help[term],
        placeholder: `${DEFAULT_WEIGHTS[term]}`,
      })),
    },
    {
      title: say.fairnessGroup,
      fields: [
        {
          path: ['fairness'],
          kind: 'select',
          label: say.fairness,
          help: say.fairnessHelp,
          choices: choicesOf(say.fairnesses),
          placeholder: say.fairnesses.fte,
        },
        {
          path: ['balanceClampHours'],
          kind: 'number',
          label: say.clamp,
          help: say.clampHelp,
          placeholder: '60',
        },
      ],
    },
  ];
  return <FormCard<Setup> section="weights" {...useSetupValues()} groups={() => groups} />;
}

export function HolidaysSection(): VNode {
  const say = useText(SETUP_PAGE).holidays;
  const fields: FieldSpec[] = [
    { path: ['patronDay'], kind: 'dayMonth', label: say.patronDay, help: say.patronDayHelp },
    {
      path: ['timezone'],
      kind: 'text',
      label: say.timezone,
      help: say.timezoneHelp,
      placeholder: 'Europe/Rome',
    },
    { path: ['holidays'], kind: 'list', label: say.own, help: say.ownHelp, of: { kind: 'date' } },
  ];
  return <FormCard<Setup> section="holidays" {...useSetupValues()} groups={() => [{ fields }]} />;
}

export function SettingsSection(): VNode {
  const say = useText(SETUP_PAGE).settings;
  const { api, clinic } = useClinic();
  const yesNo = { kind: 'select', choices: yesOrNo(useLanguage()), required: true } as const;
  const fields: FieldSpec[] = [
    {
      path: ['language'],
      kind: 'select',
      label: say.language,
      help: say.languageHelp,
      choices: choicesOf(LANGUAGE_NAMES),
      required: true,
    },
    { path: ['approveRepairs'], label: say.approveRepairs, help: say.approveRepairsHelp, ...yesNo },
    { path: ['keepCounters'], label: say.keepCounters, help: say.keepCountersHelp, ...yesNo },
    {
      path: ['planSeconds'],
      kind: 'number',
      label: say.planSeconds,
      help: say.planSecondsHelp,
      required: true,
    },
    {
      path: ['coordinatorEmails'],
      kind: 'list',
      label: say.emails,
      help: say.emailsHelp,
      of: { kind: 'email' },
    },
  ];
  return (
    <FormCard<ClinicSettings>
      section="settings"
      base={clinic.settings}
      revision={clinic.settingsRevision}
      groups={() => [{ fields }]}
      save={({ coordinatorEmails = [], ...rest }: Partial<ClinicSettings>, sending) =>
        api.patch('/settings', patchOf(clinic.settings, { ...rest, coordinatorEmails }), sending)
      }
    />
  );
}
