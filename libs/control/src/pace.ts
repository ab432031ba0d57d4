interface Sighting {
  readonly done: number;
  readonly seconds: number;
}

/** Judges the time left from how fast points have finished while it was watching. */
export class Pace {
  #first: Sighting | undefined;
  #latest: Sighting | undefined;

  /** Nothing until a point has finished in its sight. */
  secondsLeft(done: number, total: number, seconds = performance.now() / 1000): number | undefined {
    const now = { done, seconds };
    if (!this.#first || done < this.#first.done) this.#first = now;
    if (this.#latest?.done !== done) this.#latest = now;
    if (done === this.#first.done) return undefined;
    const perPoint = (this.#latest.seconds - this.#first.seconds) / (done - this.#first.done);
    // The point in hand may be slower than the others, but the ones after it still take their time.
    const spentOnNext = Math.min(seconds - this.#latest.seconds, perPoint);
    return Math.max(0, Math.ceil((total - done) * perPoint - spentOnNext));
  }
}
