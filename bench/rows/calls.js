import { mkdirSync, writeFileSync } from 'node:fs';
import { driven, inGroup, ours, peer, picks, seeded, times } from '../inputs.js';

const CALLS = 100_000;

const classes = [
  class A {
    n = 1;
  },
  class B {
    n = 2;
  },
  class C {
    n = 3;
  },
  class D {
    n = 4;
  },
  class E {
    n = 5;
  },
  class F {
    n = 6;
  },
  class G {
    n = 7;
  },
  class H {
    n = 8;
  },
];
const variants = [() => 1, () => 2, () => 3, () => 4, () => 5, () => 6, () => 7, () => 8];

const callOnEach = (makeValues) => (fn) => {
  const values = makeValues();
  return () => {
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += fn(values[i]);
    return sum;
  };
};

const dispatchRow = {
  id: 'dispatch',
  title: '`singleDispatch`, 8 classes',
  operations: CALLS,
  contenders: driven(
    {
      async ours() {
        const fn = (await ours()).singleDispatch(() => 0);
        for (const [i, Type] of classes.entries()) fn.register(Type, variants[i]);
        return fn;
      },
      async '@thi.ng/defmulti'() {
        const fn = (await import('@thi.ng/defmulti')).defmulti((value) => value.constructor.name);
        for (const [i, Type] of classes.entries()) fn.add(Type.name, variants[i]);
        return fn;
      },
      async 'typed-function'() {
        const typed = (await peer('typed-function')).create();
        typed.clear();
        typed.addTypes(classes.map((Type) => ({ name: Type.name, test: (value) => value instanceof Type })));
        return typed(Object.fromEntries(classes.map((Type, i) => [Type.name, variants[i]])));
      },
    },
    callOnEach(() =>
      picks(
        classes.map((Type) => new Type()),
        CALLS,
      ),
    ),
  ),
};

const scale = (factor, offset, n) => factor * n + offset;
const ourPartial = async () => (await ours()).partial(scale, 2, 1);
const callOnNumbers = callOnEach(() => times(CALLS, (i) => i & 255));

const partialRow = {
  id: 'partial',
  title: '`partial` call',
  operations: CALLS,
  contenders: driven(
    {
      ours: ourPartial,
      lodash: async () => (await peer('lodash')).partial(scale, 2, 1),
      'es-toolkit': async () => (await import('es-toolkit')).partial(scale, 2, 1),
    },
    callOnNumbers,
  ),
};

const closureRow = {
  id: 'partial-closure',
  title: '`partial` call, beside a closure',
  operations: CALLS,
  contenders: driven({ ours: ourPartial, 'a closure': () => (n) => scale(2, 1, n) }, callOnNumbers),
};

/** A module that counts the neighbours for which `test` holds, after the real build step. */
async function counter(directive, test) {
  const source = `${directive}
    export default (values) => {
      let count = 0;
      for (let round = 0; round < 100; round++) {
        for (let i = 1; i < values.length; i++) {
          const a = values[i - 1], b = values[i];
          if (${test}) count++;
        }
      }
      return count;
    };`;
  const file = new URL('../../.scratch/counter.js', import.meta.url);
  const { transform } = await import('../../dist/operators.js');
  mkdirSync(new URL('.', file), { recursive: true });
  writeFileSync(file, transform(source, 'counter.js')?.code ?? source);
  return peer(file.href);
}

class Weight {
  constructor(grams) {
    this.grams = grams;
  }
  __lt__(other) {
    return this.grams < other.grams;
  }
}

function operatorRow(id, title, name, test, make) {
  const subjects = { ours: () => counter("'use operators';", 'a < b'), [name]: () => counter('', test) };
  const drive = (count) => {
    const random = seeded();
    const values = times(1001, () => make(random()));
    return () => count(values);
  };
  return { id, title, operations: CALLS, contenders: driven(subjects, drive) };
}

export default inGroup('Calling functions', [
  dispatchRow,
  partialRow,
  closureRow,
  operatorRow(
    'operators',
    "`a < b` under `'use operators'`",
    'the direct method call',
    'a.__lt__(b)',
    (n) => new Weight(n),
  ),
  operatorRow('operators-numeric', "Numeric loop under `'use operators'`", 'native', 'a < b', (n) => n),
]);
