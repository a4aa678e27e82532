// Only the standard convention can decorate a `#private` member.
import assert from 'node:assert/strict';
import { cache, cachedProperty, singleDispatchMethod } from 'pyfunctools';

class Vault {
  @cache
  #open(code: number) {
    return [this, code];
  }
  @cachedProperty
  get #contents() {
    return [this];
  }
  @singleDispatchMethod
  weigh(_item: unknown) {
    return 0;
  }
  @singleDispatchMethod.register('weigh', Number)
  #weighNumber(item: number) {
    return item;
  }
  read() {
    return [this.#open(1), this.#contents, this.#weighNumber];
  }
}

const [vault, other] = [new Vault(), new Vault()];
Object.freeze(vault);
const same = (a: unknown[], b: unknown[]) => [a[0] === b[0], a[1] === b[1]];
assert.deepEqual(same(vault.read(), vault.read()), [true, true]);
assert.deepEqual(same(vault.read(), other.read()), [false, false]);
assert.deepEqual([vault.weigh(3), vault.weigh('3'), Reflect.ownKeys(other)], [3, 0, []]);

console.log('passed');
