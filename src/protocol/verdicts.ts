/** A subtree that took more steps than this is remembered, so that sharing never costs exponential time. */
export const WORTH_REMEMBERING = 128;

/** What one comparison has learned about pairs of containers. It allocates nothing until it must. */
export class Verdicts {
  /** How many items have been compared. */
  steps = 0;
  private pairs: Map<object, Map<object, boolean | undefined>> | undefined = undefined;

  get(a: object, b: object): boolean | undefined {
    return this.pairs?.get(a)?.get(b);
  }

  set(a: object, b: object, verdict: boolean | undefined): void {
    this.pairs ??= new Map();
    const partners = this.pairs.get(a) ?? new Map();
    partners.set(b, verdict);
    this.pairs.set(a, partners);
  }
}
