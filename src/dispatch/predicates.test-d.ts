import { expectTypeOf } from 'expect-type';
import { type AbstractClass, type AbstractClasses, abc, singleDispatch, type ValueOf } from 'pyfunctools';

const show = singleDispatch((_value: unknown) => '');
show.register(abc.Integer, (n) => `${expectTypeOf(n).toEqualTypeOf<number>()}`);
expectTypeOf(abc).toExtend<AbstractClasses>();

const Even = abc.define('Even', { extends: abc.Integer, test: (n) => n % 2 === 0 });
expectTypeOf(Even).toExtend<AbstractClass<number>>();
const Blank = abc.define('Blank', { extends: String, test: (text) => !text.trim() });
expectTypeOf<ValueOf<typeof Blank>>().toEqualTypeOf<string>();
const Odd = abc.define<number>('Odd', { extends: Number, test: (n) => n % 2 === 1 });
expectTypeOf<ValueOf<typeof Odd>>().toEqualTypeOf<number>();
const Nullish = abc.define('Nullish', { test: (value) => !expectTypeOf(value).toBeUnknown() });
expectTypeOf<ValueOf<typeof Nullish>>().toBeUnknown();

const Pair = abc.define('Pair', {
  extends: Array,
  test: (items): items is [unknown, unknown] => items.length === 2,
});
show.register(Pair, (pair) => `${expectTypeOf(pair).toEqualTypeOf<[unknown, unknown]>()}`);
const Text = abc.define('Text', { test: (value): value is string => typeof value === 'string' });
expectTypeOf<ValueOf<typeof Text>>().toEqualTypeOf<string>();

const Closeable = abc.define<{ close(): boolean }>('Closeable', { methods: ['close'] });
abc.define('Both', { extends: [Error, Closeable], test: (error) => error.close() && !error.message });
abc.define<Error & { retry(): void }>('Retriable', { extends: Error, methods: ['retry'] });

// A value that fails the test keeps its type.
const Timeout = abc.define('Timeout', { extends: Error, test: (error) => error.name === 'TimeoutError' });
show.register(Timeout, (error) => error.message);
declare const outcome: Error | number;
if (outcome instanceof Timeout) outcome.message;
else expectTypeOf(outcome).toEqualTypeOf<Error | number>();
if (outcome instanceof abc.Integer) expectTypeOf(outcome).toBeNumber();
else expectTypeOf(outcome).toEqualTypeOf<Error | number>();

// @ts-expect-error the test takes another type
abc.define('Wrong', { extends: Number, test: (text: string) => !text });
// @ts-expect-error the test gives no boolean
abc.define('Wrong', { extends: Number, test: async () => true });
// @ts-expect-error a class needs a test or methods
abc.define('Wrong', { extends: Number });
// @ts-expect-error the variant takes another type
show.register(Even, (text: string) => text);

// What an ambiguity advises.
const Above = abc.define('Above', { extends: Number, test: (n) => n > 0 });
const settled = singleDispatch((_value: unknown) => '');
settled.register(abc.define('Both', { extends: [abc.Integer, Above], test: () => true }), (n) => n.toFixed());
settled.register(abc.define<number>('Both', { extends: [abc.Integer, Above] }), (n) => n.toFixed());
