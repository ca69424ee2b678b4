import type { Progress } from '@turnario/engine';
import { words } from '@turnario/roster';
import type { Context } from './context.ts';
import { shorten } from './terminal/text.ts';

const REDRAW_MS = 100;
const ERASE_LINE = '\r\u001b[K';
/** In a log, lines come at this time and then at doubling intervals, so that a long run writes only a few. */
const FIRST_LOG_SECONDS = 2;

/** The search as it goes: one rewritten line on a terminal, a few plain lines anywhere else. */
export class ProgressLine {
  private best: Progress | undefined;
  private nextLogSeconds = FIRST_LOG_SECONDS;
  private readonly timer = setInterval(() => this.draw(), REDRAW_MS);

  constructor(private readonly context: Context) {}

  update(progress: Progress): void {
    const isFirstLegal = progress.legal && !this.best?.legal;
    this.best = progress;
    if (isFirstLegal && !this.context.err.isTerminal) this.log();
  }

  say(sentence: string): void {
    this.erase();
    this.context.err.paragraph(sentence);
  }

  stop(): void {
    clearInterval(this.timer);
    this.erase();
  }

  private log(): void {
    this.nextLogSeconds = Math.max(FIRST_LOG_SECONDS, process.uptime() * 2);
    this.context.err.line(this.describe());
  }

  private erase(): void {
    if (this.context.err.isTerminal) this.context.err.write(ERASE_LINE);
  }

  private draw(): void {
    const { err } = this.context;
    if (err.isTerminal) {
      // A line that wrapped could not be rewritten.
      err.write(ERASE_LINE + shorten(this.describe(), err.width - 1));
    } else if (process.uptime() >= this.nextLogSeconds) {
      this.log();
    }
  }

  private describe(): string {
    const { text, language } = this.context;
    const { best } = this;
    const clock = process
      .uptime()
      .toLocaleString(language, { minimumFractionDigits: 1, maximumFractionDigits: 1 });
    const state = best?.legal
      ? `${text.progress.legal} ${words(language).number(best.objective)}`
      : text.progress.searching;
    return `${clock.padStart(5)} s  ${state}`;
  }
}
