import { CELLS, quoted, TABLE_PHRASES, WORKBOOK } from '@turnario/roster';
import { textCell } from '../cells/index.ts';
import { type Kind, reference } from './kinds.ts';
import { isEmptyList, literal, split } from './literals.ts';

const shift = reference('shifts');

/** A shift's code, kept clear of the signs that part a code from its value. */
export const shiftCode: Kind<string> = {
  ...shift,
  write: (code, scope) => (/[:=]/.test(code) ? literal(code) : shift.write(code, scope)),
};

/** A value for each of some shifts, in one cell: `N: 4; M: 10`, or `P: M; N: M, P`. */
export const byShift = <Value>(item: Kind<Value>, separators: string): Kind<Record<string, Value>> => ({
  format: 'text',
  read(cell, scope) {
    const { language } = scope;
    const entries = new Map<string, Value>();
    for (const part of isEmptyList(cell.text) ? [] : split(cell.text, separators)) {
      const sides = split(part, ':=').map(textCell);
      if (sides.length !== 2)
        return { fault: CELLS[language].wrong(quoted(part), TABLE_PHRASES[language].byShift) };
      const [code, value] = [shiftCode.read(sides[0]!, scope), item.read(sides[1]!, scope)];
      if (code.fault !== undefined) return code;
      if (value.fault !== undefined) return value;
      if (entries.has(code.value)) return { fault: TABLE_PHRASES[language].shiftTwice(quoted(code.value)) };
      entries.set(code.value, value.value);
    }
    return { value: Object.fromEntries(entries) };
  },
  write(values, scope) {
    const inList = { ...scope, isInList: true };
    const parts = Object.entries(values).map(
      ([code, value]) => `${shiftCode.write(code, inList)}: ${item.write(value, inList)}`,
    );
    return parts.join('; ') || WORKBOOK[scope.language].none;
  },
});
