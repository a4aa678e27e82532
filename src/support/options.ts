import { wrongType } from './errors.js';
import { nearestName } from './nearest-name.js';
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

/** Points to the known name that was probably meant, or else lists them all. */
export function unknownName(api: string, what: string, name: string, known: string[]): TypeError {
  const nearest = nearestName(name, known);
  const list = known.length ? `the ${what}s are ${known.join(', ')}` : 'there are none';
  return new TypeError(`${api}: unknown ${what} '${name}'; ${nearest ? `did you mean '${nearest}'?` : list}`);
}
