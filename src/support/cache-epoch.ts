import { shared } from './shared.js';

/** `clearAllCaches` raises the count, and each cache notices on its next use. So no list of caches is needed. */
export interface Epoch {
  count: number;
}

export function cacheEpoch(): Epoch {
  const state = shared();
  state.cacheEpoch ??= { count: 0 };
  return state.cacheEpoch;
}
