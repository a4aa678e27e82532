// Runs each set method on a native Set and on a ValueSet, and prints what each did. It needs Node 22 or later.
import { ValueSet } from 'pyfunctools';

const METHODS = [
  'union',
  'intersection',
  'difference',
  'symmetricDifference',
  'isSubsetOf',
  'isSupersetOf',
  'isDisjointFrom',
];

/** An object that logs each read of a member, and each call of one. */
function spied(name, members, log) {
  const spy = new Proxy(members, {
    get(_, key) {
      // A ValueSet also asks what kind of value its operand is, to compare a native Set by value.
      if (!Object.hasOwn(members, key)) return members[key];
      log(`get ${name}.${key}`);
      const member = members[key];
      if (typeof member !== 'function') return member;
      return function (...args) {
        log(`call ${name}.${key}(${args.map(show)}) on ${this === spy ? 'it' : 'another'}`);
        return member(...args);
      };
    },
  });
  return spy;
}

const show = (value) => (Object.is(value, -0) ? '-0' : String(value));

function setLike(items, log, { members, iterator } = {}) {
  function keys() {
    const rest = items.values();
    const next = () => spied('step', rest.next(), log);
    return spied('iterator', { next, return: () => ({}), ...iterator }, log);
  }
  return spied('other', { size: items.length, has: (item) => items.includes(item), keys, ...members }, log);
}

function fail() {
  throw new SyntaxError('from the operand');
}

const ODDITIES = {
  'nothing odd': {},
  ...Object.fromEntries(
    [0, -0.5, 2.9, Infinity, -1, Number.NaN, undefined, null, '3', 3n].map((size) => [
      `a size of ${typeof size} ${size}`,
      { members: { size } },
    ]),
  ),
  'no has': { members: { has: undefined } },
  'no keys': { members: { keys: 1 } },
  'a has that is merely truthy': { members: { has: (item) => item % 2 } },
  'a has that throws': { members: { has: fail } },
  'keys that throws': { members: { keys: fail } },
  'keys that gives no object': { members: { keys: () => 'abc' } },
  'keys that gives an array': { members: { keys: () => [1] } },
  'a next that throws': { iterator: { next: fail } },
  'a next that gives no object': { iterator: { next: () => 1 } },
  'no return': { iterator: { return: undefined } },
  'a return that throws': { iterator: { return: fail } },
  'a return that gives no object': { iterator: { return: () => 1 } },
};

const CHANGES = {
  clears: (set) => set.clear(),
  adds: (set) => set.add(9).add(7),
  deletes: (set) => set.delete(2) && set.delete(3),
  'moves a member to the end': (set) => set.delete(1) && set.add(1),
};

/** Each gives the receiver and the operand, from the class under test and the items of both. */
const scenes = new Map();

for (const [name, oddity] of Object.entries(ODDITIES)) {
  scenes.set(`a set-like with ${name}`, (Type, own, items, log) => [
    new Type(own),
    setLike(items, log, oddity),
  ]);
}

for (const [name, change] of Object.entries(CHANGES)) {
  for (let moment = 1; moment <= 16; moment++) {
    scenes.set(`a set-like that ${name} at step ${moment}`, (Type, own, items, log) => {
      const set = new Type(own);
      let steps = 0;
      const changingLog = (line) => {
        log(line);
        if (++steps === moment) change(set);
      };
      return [set, setLike(items, changingLog)];
    });
  }
}

/** A subclass whose members log their use. `has` and `size` lie. */
function overriding(Type, log, ...more) {
  class Subclass extends Type {
    get size() {
      log('size');
      return super.size + 1;
    }
    has(item) {
      log(`has(${show(item)})`);
      return !super.has(item);
    }
  }
  for (const name of ['add', 'delete', 'keys', 'entries', 'forEach', ...more]) {
    Subclass.prototype[name] = function (...args) {
      log(name);
      return Type.prototype[name].apply(this, args);
    };
  }
  return Subclass;
}

scenes.set('a subclass as the receiver', (Type, own, items, log) => [
  new (overriding(Type, log, 'values'))(own),
  new Type(items),
]);
// Not `values`, which the `keys` of a ValueSet calls.
scenes.set('a subclass as the operand', (Type, own, items, log) => [
  new Type(own),
  new (overriding(Type, log))(items),
]);
scenes.set('a subclass of Set as the operand', (Type, own, items, log) => [
  new Type(own),
  new (overriding(Set, log))(items),
]);
scenes.set('a Set', (Type, own, items) => [new Type(own), new Set(items)]);
scenes.set('a Map', (Type, own, items) => [new Type(own), new Map(items.map((item) => [item, 'value']))]);
scenes.set('an array', (Type, own, items) => [new Type(own), items]);
scenes.set('itself', (Type, own) => Array(2).fill(new Type(own)));

const OWN = [[], [1, 2, 3], [3, 0, Number.NaN, 1]];
const ITEMS = [[], [2], [4, 1], [3, 2, 1], [-0, 5, 5], [Number.NaN, 4, 3, 2, 1]];

function trace(Type, scene, method, own, items) {
  const lines = [];
  const [set, other] = scene(Type, own, items, (line) => lines.push(line));
  const membersOf = (of) => `{${[...Type.prototype.values.call(of)].map(show)}}`;
  try {
    const result = set[method](other);
    lines.push(result?.constructor === Type ? membersOf(result) : result);
  } catch (error) {
    lines.push(error.name);
  }
  return [...lines, `leaving ${membersOf(set)}`].join('; ');
}

const runs = [...scenes].flatMap(([name, scene]) =>
  METHODS.flatMap((method) =>
    OWN.flatMap((own) =>
      ITEMS.map((items) => ({
        subject: `{${own}}.${method}({${items.map(show)}}), ${name}`,
        native: trace(Set, scene, method, own, items),
        ours: trace(ValueSet, scene, method, own, items),
      })),
    ),
  ),
);
console.log(
  JSON.stringify({ count: runs.length, differences: runs.filter((run) => run.native !== run.ours) }),
);
