import type { Case } from '@turnario/roster';

/** Made-up wards of six nurses for a fortnight, one nurse on each shift: easy to staff, too large to prove. */
export function wardCase(
  wardCount = 1,
  { pooled = false, ...fields }: Partial<Case> & { pooled?: boolean } = {},
): Case {
  const wards = Array.from({ length: wardCount }, (_, nth) => `W${nth + 1}`);
  return {
    clinic: 'wards',
    horizon: { from: '2027-03-01', to: '2027-03-14' },
    shifts: [
      { code: 'M', start: '07:00', end: '14:00' },
      { code: 'P', start: '14:00', end: '21:00' },
      { code: 'N', start: '21:00', end: '07:00' },
    ],
    roles: [{ id: 'nurse', pools: pooled ? [wards] : [] }],
    wards: wards.map((id) => ({ id })),
    staff: wards.flatMap((ward) =>
      [...'abcdef'].map((letter, nth) => ({
        id: ward + letter,
        role: 'nurse',
        ward,
        balanceHours: 3 * nth - 8,
      })),
    ),
    demand: wards.flatMap((ward) => [...'MPN'].map((shift) => ({ ward, shift, roles: ['nurse'], min: 1 }))),
    ...fields,
  };
}
