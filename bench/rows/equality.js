import { driven, inGroup, ours, parsed, peer, seeded, times, word } from '../inputs.js';

function compareDocuments(equal) {
  const random = seeded();
  const documents = times(1000, (id) => ({
    id,
    name: word(random),
    email: `${word(random)}@example.com`,
    active: random() < 0.5,
    score: random(),
    manager: null,
    tags: times(4, () => word(random)),
    address: { street: word(random), city: word(random), zip: id * 7, position: [random(), random()] },
    orders: times(2, (n) => ({ n, total: random() })),
  }));
  return comparePairs(equal, parsed(documents), parsed(documents));
}

/** One pair in five differs, in its set. */
function compareRecords(equal) {
  const records = (changed) => {
    const random = seeded();
    return times(1000, (id) => ({
      id,
      title: word(random),
      created: new Date(1.7e12 + id * 60_000),
      tags: new Set([word(random), word(random), changed && id % 5 === 0 ? 'edited' : 'new']),
    }));
  };
  return comparePairs(equal, records(false), records(true));
}

function comparePairs(equal, left, right) {
  return () => {
    let count = 0;
    for (let i = 0; i < left.length; i++) if (equal(left[i], right[i])) count++;
    return count;
  };
}

const ourEq = async () => (await ours()).eq;
const safePeers = {
  'fast-equals circular': async () => (await import('fast-equals')).circularDeepEqual,
  'es-toolkit': async () => (await import('es-toolkit')).isEqual,
  lodash: async () => (await peer('lodash')).isEqual,
};

const recordsRow = {
  id: 'eq-records',
  title: '`eq`, records that hold a `Date` and a `Set`',
  everyday: true,
  operations: 1000,
  contenders: driven({ ours: ourEq, ...safePeers }, compareRecords),
};

const eqRow = {
  id: 'eq',
  title: '`eq`, equal JSON documents',
  operations: 1000,
  contenders: driven({ ours: ourEq, ...safePeers }, compareDocuments),
};

const plainEqRow = {
  id: 'eq-unsafe-peer',
  title: '`eq`, beside a peer without cycles or symbol keys',
  operations: 1000,
  contenders: driven(
    { ours: ourEq, 'fast-equals': async () => (await import('fast-equals')).deepEqual },
    compareDocuments,
  ),
};

export default inGroup('Comparing', [recordsRow, eqRow, plainEqRow]);
