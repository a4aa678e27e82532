import { expectTypeOf } from 'expect-type';
import {
  accumulate,
  cache,
  keywords,
  Placeholder,
  partial,
  partialMethod,
  reduce,
  unwrap,
  updateWrapper,
  wraps,
} from 'pyfunctools';

declare function three(a: number, b: string, c: boolean): Date;
expectTypeOf(partial(three)).parameters.toEqualTypeOf<[number, string, boolean]>();
expectTypeOf(partial(three, 1)).parameters.toEqualTypeOf<[string, boolean]>();
expectTypeOf(partial(three, Placeholder, 'b')).parameters.toEqualTypeOf<[number, boolean]>();
expectTypeOf(partial(partial(three, Placeholder, Placeholder, true), 1)).parameters.toEqualTypeOf<[string]>();
expectTypeOf(partial(three, 1, 'b', true)()).toEqualTypeOf<Date>();
// @ts-expect-error the wrong type
partial(three, 'a');
// @ts-expect-error too many
partial(three, 1, 'b', true, 4);
// @ts-expect-error a required argument cannot be undefined
partial(three, undefined);
// @ts-expect-error a trailing placeholder
partial(three, 1, Placeholder);
// @ts-expect-error not callable
partial('three');
// @ts-expect-error read-only
partial(three).args = [];

declare function loose(a: number, b?: string, ...rest: boolean[]): void;
expectTypeOf(partial(loose, 1)).parameters.toEqualTypeOf<[(string | undefined)?, ...boolean[]]>();
expectTypeOf(partial(loose, 1, undefined, true, false)).parameters.toEqualTypeOf<boolean[]>();
expectTypeOf(partial(loose, 1, Placeholder, Placeholder, true)).parameters.toEqualTypeOf<
  [string | undefined, boolean, ...boolean[]]
>();
expectTypeOf(partial(Math.max, ...([] as number[]))(1)).toEqualTypeOf<number>();
// @ts-expect-error the wrong type in the rest
partial(loose, 1, 'b', 3);
// @ts-expect-error a spread of unknown length cannot fill fixed parameters
partial(Math.pow, ...([] as number[]));

declare function many(...args: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]): void;
expectTypeOf(partial(many, 0, 1, 2, 3, 4, 5, Placeholder, 7, 8, 9, 10, 11, 12, 13)).parameters.toEqualTypeOf<
  [6, 14]
>();

declare function paint(
  mode: 'fill' | 'line',
  style: { cap: 'round' | 'flat'; dashes: number[] },
  n: number,
): void;
expectTypeOf(partial(paint, 'fill', { cap: 'round', dashes: [1, 2] })).parameters.toEqualTypeOf<[number]>();

declare function each(visit: (n: number) => void, items: number[]): void;
partial(each, (n) => expectTypeOf(n).toEqualTypeOf<number>());
expectTypeOf(partial(each, Placeholder, [1, 2])).parameters.toEqualTypeOf<[(n: number) => void]>();
expectTypeOf(partial((a: unknown, b: number) => [a, b], Placeholder, 1)).parameters.toEqualTypeOf<
  [unknown]
>();
expectTypeOf(partial(three, JSON.parse('1'))).parameters.toEqualTypeOf<[string, boolean]>();

declare function parse(
  text: string,
  options: { base: number; mode: 'strict' | 'lax'; tags?: string[] },
): number;
const parseBinary = partial(parse, Placeholder, keywords({ base: 2, mode: 'lax', tags: ['a'] }));
expectTypeOf(parseBinary('1')).toEqualTypeOf<number>();
parseBinary('ff', { base: 16 });
expectTypeOf(['1'].map(parseBinary)).toEqualTypeOf<number[]>();
const needsMode = partial(parse, '1', keywords({ base: 2 }));
needsMode({ mode: 'lax' });
partial(needsMode, keywords({ mode: 'lax' }))();
// @ts-expect-error an unbound option is still required
needsMode();
// @ts-expect-error the wrong type in a call
parseBinary('1', { base: '2' });
// @ts-expect-error a number is no options object
parseBinary('1', 2);
// @ts-expect-error an unknown keyword
partial(parse, Placeholder, keywords({ radix: 2 }));
// @ts-expect-error a keyword of the wrong type
partial(parse, Placeholder, keywords({ mode: 'loose' }));
// @ts-expect-error keywords at the wrong position
partial(parse, keywords({ base: 2 }));

class Point {
  constructor(
    readonly x: number,
    readonly label: string,
  ) {}
  move(this: Point, by: number, note: string) {
    return this.x + by + note.length;
  }
}
expectTypeOf(new (partial(Point, 1))('a')).toEqualTypeOf<Point>();
// @ts-expect-error a class needs new
partial(Point, 1)('a');
const step = partialMethod(Point.prototype.move, 1);
expectTypeOf(step.call(new Point(1, 'a'), 'note')).toEqualTypeOf<number>();
// @ts-expect-error it needs its this
step('note');

expectTypeOf(reduce((a, b) => a + b, [1, 2])).toEqualTypeOf<number>();
expectTypeOf(reduce((total, word) => total + word.length, new Set(['a']), 0)).toEqualTypeOf<number>();
expectTypeOf([...accumulate([1, 2] as const)]).toEqualTypeOf<number[]>();
expectTypeOf([...accumulate(['a'], (total, word) => total + word.length, { initial: 0 })]).toEqualTypeOf<
  number[]
>();
// @ts-expect-error dates need a function
accumulate([new Date()]);

const identity = <T>(value: T) => value;
expectTypeOf(wraps(identity)((...args) => identity(...args))('a' as string)).toEqualTypeOf<string>();
expectTypeOf(wraps(three)((a, b, c) => three(a, b, c).getTime())(1, 'b', true)).toEqualTypeOf<number>();
expectTypeOf(updateWrapper((text: string) => text, three)).parameters.toEqualTypeOf<[string]>();
expectTypeOf(unwrap(cache(wraps(three)((n: string) => n)))).toEqualTypeOf<typeof three>();

export function withFirst<Rest extends unknown[], Result>(fn: (first: number, ...rest: Rest) => Result) {
  return partial(fn, 1);
}
