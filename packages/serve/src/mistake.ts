import { InputError } from '@turnario/roster';

/** Something that the operator can put right, with the option, setting or file to look at. */
export const mistake = (place: string | undefined, message: string): InputError =>
  new InputError(
    message.split('\n').map((line) => ({ path: place ? [place] : [], place: place ?? '', message: line })),
  );
