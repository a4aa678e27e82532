import { expectTypeOf } from 'expect-type';
import { abc, singleDispatch, singleDispatchMethod } from 'pyfunctools';

const show = singleDispatch((value: unknown, indent: number) => `${indent}${value}`);
expectTypeOf(show(1, 2)).toEqualTypeOf<string>();

show.register(Date, (date, indent) => {
  expectTypeOf(date).toEqualTypeOf<Date>();
  expectTypeOf(indent).toEqualTypeOf<number>();
  return '';
});
show.register(String, (value) => `${expectTypeOf(value).toEqualTypeOf<string>()}`);
show.register(
  [Number, BigInt, null],
  (value) => `${expectTypeOf(value).toEqualTypeOf<number | bigint | null>()}`,
);
show.register(
  [Error, RegExp, undefined],
  (value) => `${expectTypeOf(value).toEqualTypeOf<Error | RegExp | undefined>()}`,
);
show.register([Boolean, Symbol])((value) => `${expectTypeOf(value).toEqualTypeOf<boolean | symbol>()}`);
show.register(Array, (value) => `${expectTypeOf(value).toEqualTypeOf<unknown[]>()}`);
show.register(Map, (value) => `${expectTypeOf(value).toEqualTypeOf<Map<unknown, unknown>>()}`);
show.register(Object, (value) => `${expectTypeOf(value).toBeUnknown()}`);
show.register(abc.Iterable, (value) => `${expectTypeOf(value).toEqualTypeOf<Iterable<unknown>>()}`);

class Box<T> {
  constructor(readonly item: T) {}
}
class Token {
  private constructor(readonly id: number) {}
}
show.register(Box, (box) => `${expectTypeOf(box).toEqualTypeOf<Box<unknown>>()}`);
show.register(Token, (token) => `${expectTypeOf(token).toEqualTypeOf<Token>()}`);
expectTypeOf(show.register(Date, (date) => date.toISOString())).toEqualTypeOf<(date: Date) => string>();
expectTypeOf(show.dispatch(Date)).parameters.toEqualTypeOf<[Date, number]>();

// @ts-expect-error the variant takes another type
show.register(Date, (text: string) => text);
// @ts-expect-error the variant returns another type
show.register(Date, () => 1);
// @ts-expect-error a string is no type
show.register('Date', () => '');
// @ts-expect-error the registry is read-only
show.registry.set(Date, () => '');

expectTypeOf(singleDispatch((_value) => 'base')).parameters.toEqualTypeOf<[unknown]>();
expectTypeOf(singleDispatch(() => 'base')(1)).toEqualTypeOf<string>();
expectTypeOf(singleDispatch(<T>(value: T) => value)(1 as number)).toEqualTypeOf<number>();
singleDispatch((_value: unknown) => {
  throw new TypeError();
}).register(Number, (n) => -n);

const Closeable = abc.define<{ close(): void }>('Closeable', { methods: ['close'], extends: abc.Sized });
declare const thing: unknown;
if (thing instanceof Closeable) expectTypeOf(thing).toEqualTypeOf<{ close(): void }>();

class Negator {
  @singleDispatchMethod
  neg(value: unknown): unknown {
    return value;
  }
  // @ts-expect-error the variant takes another type
  @singleDispatchMethod.register('neg', Number)
  negText(text: string) {
    return text;
  }
}
expectTypeOf(new Negator().neg(1)).toBeUnknown();
