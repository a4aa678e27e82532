// An async cache as two plain lists, which follows the manual's rules word for word.

export class CacheModel {
  now = 0;
  hits = 0;
  misses = 0;
  /** `{ key, work }`, and the times once it is ready. The least recently used is first. */
  entries = [];
  /** Every miss, set and refresh, in the order in which they began. */
  works = [];

  constructor(options) {
    this.options = { ttlMs: Infinity, staleMs: 0, pendingTtlMs: Infinity, ...options };
  }

  entryOf(key) {
    return this.entries.find((entry) => entry.key === key);
  }

  /** The work on a key that is in flight, and could still be stored. */
  openOn(key) {
    return this.works.filter((work) => work.key === key && !work.isSettled && !work.isBarred);
  }

  remove(entry) {
    this.entries = this.entries.filter((other) => other !== entry);
    if (entry && !entry.work.isSettled) entry.work.isBarred = true;
  }

  add(key, work) {
    if (this.entries.length === this.options.maxSize) this.remove(this.entries[0]);
    this.entries.push({ key, work });
  }

  /** What the cache notices at each use. */
  tidy() {
    for (const entry of this.entries) if (entry.goneAt <= this.now) this.remove(entry);
    for (const work of this.works) {
      if (work.isSettled || work.isOverdue || this.now < work.beganAt + this.options.pendingTtlMs) continue;
      work.isOverdue = true;
      this.giveUp(work);
    }
  }

  giveUp(work) {
    work.isBarred = true;
    this.remove(this.entries.find((entry) => entry.work === work));
    if (work.behind) work.behind.retryAt = this.now + 1000;
  }

  begin(kind, key, behind) {
    if (kind === 'set') this.delete(key);
    const work = { kind, key, behind, beganAt: this.now, number: this.works.length };
    this.works.push(work);
    if (!this.entryOf(key)) this.add(key, work);
    return work;
  }

  /** Returns the work whose outcome the caller gets. */
  call(key) {
    const entry = this.entryOf(key);
    this[entry ? 'hits' : 'misses']++;
    if (!entry) return this.begin('miss', key);
    this.entries = [...this.entries.filter((other) => other !== entry), entry];
    const isDue = entry.staleAt <= this.now && !(this.now < entry.retryAt);
    if (isDue && this.openOn(key).length === 0) this.begin('refresh', key, entry);
    return entry.work;
  }

  delete(key) {
    const entry = this.entryOf(key);
    for (const work of this.openOn(key)) work.isBarred = true;
    this.remove(entry);
    return entry !== undefined;
  }

  clear() {
    for (const { key } of this.works) this.delete(key);
    this.hits = 0;
    this.misses = 0;
  }

  reject(work) {
    if (!work.isOverdue) this.giveUp(work);
    work.isSettled = true;
  }

  /** Tells whether the value is stored. */
  fulfil(work, value) {
    const { key, number } = work;
    const old = this.entryOf(key);
    if (old?.work.number > number) work.isBarred = true;
    Object.assign(work, { isSettled: true, value });
    if (work.isBarred) return false;
    for (const other of this.openOn(key)) if (other.number < number) other.isBarred = true;
    if (old?.work !== work) {
      this.remove(old);
      this.add(key, work);
    }
    const staleAt = this.now + this.options.ttlMs;
    Object.assign(this.entryOf(key), { staleAt, goneAt: staleAt + this.options.staleMs });
    return true;
  }
}
