import { parseCase, resolveCase } from '@turnario/roster';
import { exportModel } from './index.ts';

const instance = resolveCase(
  parseCase({
    clinic: 'made-up',
    horizon: { from: '2027-06-14', to: '2027-06-15' },
    shifts: [{ code: 'M', start: '07:00', end: '14:00' }],
    roles: [{ id: 'nurse' }],
    wards: [{ id: 'east' }],
    staff: ['e1', 'e2'].map((id) => ({ id, role: 'nurse', ward: 'east' })),
    demand: [{ ward: 'east', shift: 'M', roles: ['nurse'], min: 1 }],
  }),
);

test('both formats name each variable by person, date and shift', async () => {
  const { variables } = JSON.parse(new TextDecoder().decode(await exportModel(instance, 'json')));
  const names = variables.map(({ name }) => name);
  expect(names).toContain('e2 2027-06-15 M in east');
  const binary = Buffer.from(await exportModel(instance, 'binary'));
  expect(names.filter((name) => !binary.includes(name))).toEqual([]);
});
