import picocolors from 'picocolors';
import { printableJson, wrap } from './text.ts';

export type Colours = ReturnType<typeof picocolors.createColors>;

/** Standard output or standard error, with what is known of whoever reads it. */
export class Output {
  readonly isTerminal: boolean;
  readonly colours: Colours;
  private written = Promise.resolve();
  private fault: NodeJS.ErrnoException | undefined;

  constructor(private readonly stream: NodeJS.WriteStream) {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    this.isTerminal = stream.isTTY === true && TERM !== 'dumb';
    const wanted = FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : this.isTerminal;
    this.colours = picocolors.createColors(wanted && !NO_COLOR);
    stream.on('error', (error: Error) => (this.fault ??= error));
  }

  /** A pipe or a file has no edge, unless `COLUMNS` gives it one. */
  get width(): number {
    const asked = Number(process.env.COLUMNS);
    return asked > 0 ? asked : this.stream.columns || Infinity;
  }

  write(text: string): void {
    if (this.fault) return;
    this.written = new Promise((resolve) => {
      this.stream.write(text, (error) => {
        this.fault ??= error ?? undefined;
        resolve();
      });
    });
  }

  line(line: string): void {
    this.write(`${line}\n`);
  }

  lines(lines: readonly string[]): void {
    this.line(lines.join('\n'));
  }

  /** Safe for users' text. */
  paragraph(sentence: string): void {
    this.lines(wrap(sentence, this.width));
  }

  json(value: unknown): void {
    this.line(printableJson(value));
  }

  /** Waits until all is written, and gives what went wrong. A reader that has left, such as `head`, is no fault. */
  async flush(): Promise<Error | undefined> {
    await this.written;
    return this.fault?.code === 'EPIPE' ? undefined : this.fault;
  }
}
