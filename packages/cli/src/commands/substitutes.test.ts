import { workspace } from '../testing/command.ts';

const folder = workspace();
const shift = (employee, date, code) => ({ employee, date, shift: code, ward: 'A' });
const run = (flags) => folder.run(`substitutes case.json roster.json --date 2027-03-02 ${flags}`);

beforeAll(() => {
  folder.save('case.json', {
    clinic: 'made-up',
    horizon: { from: '2027-03-01', to: '2027-03-02' },
    shifts: [
      { code: 'M', start: '07:00', end: '14:00' },
      { code: 'N', start: '21:00', end: '07:00' },
    ],
    roles: [{ id: 'nurse' }],
    wards: [{ id: 'A' }],
    staff: ['anna', 'bruno', 'carla'].map((id) => ({
      id,
      role: 'nurse',
      ward: 'A',
      skills: id === 'bruno' ? ['senior'] : [],
    })),
    demand: ['M', 'N'].map((code) => ({ ward: 'A', shift: code, roles: ['nurse'], min: 1 })),
  });
  folder.save('roster.json', {
    assignments: [shift('anna', '2027-03-02', 'M'), shift('bruno', '2027-03-01', 'N')],
  });
});
afterAll(() => folder.remove());

test('says who can take the shift, and what stops the others', async () => {
  const { status, stdout } = await run('--for anna');
  expect(stdout).toContain('the morning after a night');
  expect(stdout).toContain('Only carla can take it.');
  expect(status).toBe(0);
});

test('exits with 1 when nobody can', async () => {
  const { status, stdout } = await run('--for anna --skill senior --json');
  expect([status, JSON.parse(stdout).candidates]).toEqual([1, []]);
});

test('places a bad value at its flag', async () => {
  const { status, stderr } = await run('--for ana');
  expect([status, stderr]).toEqual([2, '--for: unknown employee "ana"; did you mean "anna"?\n']);
});
