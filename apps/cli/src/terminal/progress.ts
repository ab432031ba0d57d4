import type { Progress } from '@portweave/control';
import { showDuration } from '@portweave/input';
import { oneLine, warn } from './output.ts';

const LOG_EVERY_MS = 5000;

/** A terminal gets one line that is rewritten; a log gets a new line now and then. */
export class StatusLine {
  #shown = '';
  #shownAt = performance.now();

  show(text: string): void {
    if (text === this.#shown) return;
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${oneLine(text).slice(0, process.stderr.columns - 1)}`);
    else if (performance.now() - this.#shownAt >= LOG_EVERY_MS) warn(text);
    else return;
    [this.#shown, this.#shownAt] = [text, performance.now()];
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}

export function describeProgress({ done, failed, total, steps, secondsLeft }: Progress): string {
  const step = steps.at(0);
  return [
    `${done} of ${total} points done${failed > 0 ? `, ${failed} failed` : ''}`,
    secondsLeft !== undefined && done < total && `about ${showDuration(secondsLeft)} left`,
    step && (total > 1 ? `point ${step.point + 1}: ${step.note}` : step.note),
  ]
    .filter(Boolean)
    .join('; ');
}
