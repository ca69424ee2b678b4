import { nameTag } from '@turnario/clinic';

// A made-up clinic, at 10:00 on Wednesday 10 March 2027 in Rome.
export const AT = Date.parse('2027-03-10T09:00:00Z');

const times = (shift, shiftName, start, end) => ({
  shift,
  ward: 'med',
  shiftName,
  wardName: 'Medicina',
  start,
  end,
});
export const M = times('M', 'Mattina', '07:00', '14:00');
export const P = times('P', 'Pomeriggio', '14:00', '21:00');
export const N = times('N', 'Notte', '21:00', '07:00');

export const CASE = {
  shifts: [M, P, N].map(({ shift, shiftName, start, end }) => ({ code: shift, name: shiftName, start, end })),
  wards: [
    { id: 'med', name: 'Medicina' },
    { id: 'rsa', shifts: { M: { start: '06:30' } } },
  ],
};

export const change = (employee, day, before, after) => ({
  employee,
  date: `2027-03-${String(day).padStart(2, '0')}`,
  before,
  after,
});

export const version = (changes, rest = {}) => ({
  number: 3,
  state: 'PUBLISHED',
  cause: 'REPAIR',
  at: AT,
  comparedWith: 2,
  changes,
  ...rest,
});

/** Anna is absent, and Bruno takes her night. */
export const REPAIR = version([change('anna', 11, N, undefined), change('bruno', 11, P, N)]);

export const GAP = {
  kind: 'GAP',
  version: 3,
  violations: [{ rule: 'maxBalanceChange', message: `${nameTag('anna')} chiude con 21 h in meno.` }],
  explanation: {
    text: `${nameTag('bruno')} ha già un turno.`,
    conflicts: [],
    fixes: [{ rule: 'lock', message: `Sbloccare il turno di ${nameTag('carla')}.` }],
  },
  openShifts: [
    { date: '2027-03-11', shift: N, substitutes: ['carla', 'bruno'] },
    { date: '2027-03-12', shift: M, substitutes: [] },
  ],
};

export const directory = (rest = {}) => ({
  staff: [
    { employee: 'anna', name: 'Anna Rossi', email: 'anna@example.org' },
    { employee: 'bruno', name: 'Bruno Neri', email: 'bruno@example.org', language: 'en' },
    { employee: 'carla', name: 'Carla Galli', email: 'carla@example.org' },
  ],
  coordinatorEmails: ['capo@example.org'],
  webhooks: [],
  settings: { language: 'it' },
  ...rest,
});
