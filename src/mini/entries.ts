import { areAlike, areSame, type CallKey } from './call-key.js';

/** A place in a circular list. A Set keeps an order too, but V8 is slow to find its first item after many deletes. */
class Link {
  readonly entry: Entry | undefined;
  previous: Link = this;
  next: Link = this;

  /** The head of a list has no entry. Its `next` is the oldest. */
  constructor(entry?: Entry) {
    this.entry = entry;
  }

  unlink(): void {
    this.previous.next = this.next;
    this.next.previous = this.previous;
    this.previous = this.next = this;
  }

  moveToEndOf(head: Link): void {
    this.unlink();
    this.previous = head.previous;
    this.next = head;
    head.previous.next = this;
    head.previous = this;
  }
}

export class Entry {
  readonly key: CallKey;
  /** What a hit returns: the value, or a promise of it. */
  readonly result: unknown;
  readonly use: Link = new Link(this);
  readonly age: Link = new Link(this);
  deadline = Infinity;

  constructor(key: CallKey, result: unknown) {
    this.key = key;
    this.result = result;
  }
}

/** The entries of one cache: by hash, by last use, and by deadline. Only the two searches run user code. */
export class Entries {
  size = 0;
  readonly #maxSize: number;
  /**
   * A bucket is replaced, never changed, so that a search can go on whatever a hook does.
   * This is no Map, since in V8 a key that often leaves a large Map and comes back gets slower each time.
   */
  #buckets: Record<number, readonly Entry[] | undefined> = {};
  #byUse = new Link();
  #byAge = new Link();
  #openUpdates = 0;

  constructor(maxSize: number) {
    this.#maxSize = maxSize;
  }

  /** Whether a stack overflow has cut an update short. */
  get isTorn(): boolean {
    return this.#openUpdates > 0;
  }

  find(key: CallKey): Entry | undefined {
    const search = (bucket?: readonly Entry[]) =>
      bucket?.find((entry) => areSame(entry.key, key) && this.#has(entry));
    const before = this.#buckets[key.hash];
    const found = search(before);
    if (found) return found;
    // A hook may have stored the key meanwhile.
    const after = this.#buckets[key.hash];
    return after === before ? undefined : search(after);
  }

  findAlike(key: CallKey): Entry[] {
    const alike = this.#bucketOf(key).filter((entry) => areAlike(entry.key, key));
    return alike.filter((entry) => this.#has(entry));
  }

  touch(entry: Entry): void {
    entry.use.moveToEndOf(this.#byUse);
  }

  /** Adds a key that is absent, in place of the least recently used one if there is no room. */
  add(key: CallKey, result: unknown, deadline = Infinity): Entry {
    const entry = new Entry(key, result);
    if (this.size >= this.#maxSize) this.remove(this.#byUse.next.entry as Entry);
    this.#openUpdates++;
    this.#buckets[key.hash] = [...this.#bucketOf(key), entry];
    this.touch(entry);
    this.expireAt(entry, deadline);
    this.size++;
    this.#openUpdates--;
    return entry;
  }

  /** All entries have the same lifetime, so the last one to get a deadline is the last to expire. */
  expireAt(entry: Entry, deadline: number): void {
    if (deadline === Infinity || !this.#has(entry)) return;
    entry.deadline = deadline;
    entry.age.moveToEndOf(this.#byAge);
  }

  removeExpired(time: number): void {
    const head = this.#byAge;
    while (head.next.entry && head.next.entry.deadline <= time) this.remove(head.next.entry);
  }

  /** It does nothing if the entry has left already. */
  remove(entry: Entry): void {
    if (!this.#has(entry)) return;
    const others = this.#bucketOf(entry.key).filter((other) => other !== entry);
    this.#openUpdates++;
    entry.use.unlink();
    entry.age.unlink();
    if (others.length > 0) this.#buckets[entry.key.hash] = others;
    else delete this.#buckets[entry.key.hash];
    this.size--;
    this.#openUpdates--;
  }

  clear(): void {
    this.#openUpdates++;
    this.#buckets = {};
    this.#byUse = new Link();
    this.#byAge = new Link();
    this.size = 0;
    this.#openUpdates = 0;
  }

  #has(entry: Entry): boolean {
    return this.#bucketOf(entry.key).includes(entry);
  }

  #bucketOf(key: CallKey): readonly Entry[] {
    return this.#buckets[key.hash] ?? [];
  }
}
