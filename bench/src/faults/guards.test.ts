import { readFileSync } from 'node:fs';
import { fileOf, GUARDS, withoutGuard } from './guards.ts';

test.each(Object.entries(GUARDS))('the guard %s can still be taken out of the build', (_, guard) => {
  const source = readFileSync(fileOf(guard), 'utf8');
  expect(withoutGuard(source, guard)).not.toBe(source);
  expect(() => withoutGuard('', guard)).toThrow(guard.file);
});
