import { eq, hash, lt, NotImplemented, totalOrdering } from 'pyfunctools';

const SEMVER = /^v?(\d+)\.(\d+)\.(\d+)(?:-([^+]+))?(?:\+.*)?$/;

/** A version in the order of semantic versioning. Anything else (a git address, say) sorts last, as text. */
export class Version {
  readonly #key: unknown[];

  constructor(readonly text: string) {
    const match = SEMVER.exec(text);
    if (!match) {
      this.#key = [Infinity, text];
      return;
    }
    const [, major, minor, patch, prerelease] = match;
    // A release follows its prereleases, and among those numbers come before words.
    const tags = prerelease?.split('.').map((tag) => (/^\d+$/.test(tag) ? [0, Number(tag)] : [1, tag]));
    this.#key = [Number(major), Number(minor), Number(patch), !tags, tags ?? []];
  }

  __eq__(other: unknown) {
    return other instanceof Version ? eq(this.#key, other.#key) : NotImplemented;
  }

  __lt__(other: unknown) {
    return other instanceof Version ? lt(this.#key, other.#key) : NotImplemented;
  }

  __hash__() {
    return hash(this.#key);
  }
}
totalOrdering(Version);
