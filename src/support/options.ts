import { wrongType } from './errors.js';
import type { Fields } from './types.js';

/** For each option, the `typeof` it must have unless it is `undefined`. `'any'` leaves that to the caller. */
export type OptionTypes = Record<string, 'any' | 'boolean' | 'function' | 'number' | 'object' | 'string'>;

/** Refuses options that are unknown or of the wrong type. */
export function checkOptions(api: string, options: unknown, types: OptionTypes): void {
  if (options === undefined) return;
  if (typeof options !== 'object' || !options || Array.isArray(options)) {
    throw wrongType(api, 'options', `an object such as { ${Object.keys(types)[0]} }`, options);
  }
  for (const name in options) {
    const value = (options as Fields)[name];
    const type = types[name];
    if (typeof value === type) continue;
    if (typeof type !== 'string') throw unknownName(api, 'option', name, Object.keys(types));
    if (type !== 'any' && value !== undefined) throw wrongType(api, name, `of type ${type}`, value);
  }
}

/** Names the known name that shares the most letters and letter pairs with the unknown one. */
export function unknownName(api: string, what: string, name: string, known: string[]): TypeError {
  const likeness = (candidate: string) => {
    let score = -Math.abs(candidate.length - name.length) / 4;
    for (let i = 0; i < name.length; i++) {
      for (const width of [1, 2]) {
        if (candidate.toLowerCase().includes(name.slice(i, i + width).toLowerCase())) score++;
      }
    }
    return score;
  };
  const [nearest] = known.sort((a, b) => likeness(b) - likeness(a));
  return new TypeError(`${api}: unknown ${what} '${name}'${nearest ? `; did you mean '${nearest}'?` : ''}`);
}
