import { expectTypeOf } from 'expect-type';
import { CallableObject, cache, partial, sorted } from 'pyfunctools';

class Scale extends CallableObject {
  override name = 'scale';
  #factor = 2;
  __call__(n: number, unit = '') {
    return `${n * this.#factor}${unit}`;
  }
  twice(n: number) {
    return this.__call__(n).repeat(2);
  }
}
const scale = new Scale();
expectTypeOf(scale(1, 'm')).toEqualTypeOf<string>();
expectTypeOf(scale.call(undefined, 1)).toEqualTypeOf<string>();
expectTypeOf(partial(scale, 1)('m')).toEqualTypeOf<string>();
expectTypeOf(cache(scale)(1)).toEqualTypeOf<string>();
expectTypeOf(sorted([1], { key: scale })).toEqualTypeOf<number[]>();
// @ts-expect-error the wrong type
scale('1');
// @ts-expect-error the wrong type
partial(scale, '1');
// @ts-expect-error the items have another type
sorted(['a'], { key: scale });

class Constant<T> extends CallableObject {
  constructor(readonly value: T) {
    super();
  }
  __call__() {
    return this.value;
  }
}
expectTypeOf(new Constant(new Date())()).toEqualTypeOf<Date>();

// @ts-expect-error no __call__
export class Mute extends CallableObject {}
// @ts-expect-error abstract
new CallableObject();
