/** Redis answers all the reads that it has before it sends a byte, so too many at once look like silence. */
const BYTES_FOR_EACH_PART = 2 * 2 ** 20;
const FIRST_GUESS_BYTES = 2 ** 20;
/** One small value says little about the next ones, so the estimate falls slowly. */
const DECAY = 7 / 8;

/** How many keys of one part may be in flight, going by the values that the cache has seen. */
export class ReadBudget {
  #bytesEach = FIRST_GUESS_BYTES;
  #isGuess = true;

  get keys(): number {
    return Math.ceil(BYTES_FOR_EACH_PART / this.#bytesEach);
  }

  /** The length of a value that is stored, or of the largest in a reply; 0 for a reply without any. */
  note(bytes: number): void {
    if (bytes) {
      this.#bytesEach = this.#isGuess ? bytes : Math.max(bytes, this.#bytesEach * DECAY);
      this.#isGuess = false;
    } else if (this.#isGuess) {
      this.#bytesEach = Math.ceil(this.#bytesEach / 2);
    }
  }
}
