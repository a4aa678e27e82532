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
  const [left, right] = [parsed(documents), parsed(documents)];
  return () => {
    let count = 0;
    for (let i = 0; i < left.length; i++) if (equal(left[i], right[i])) count++;
    return count;
  };
}

const ourEq = async () => (await ours()).eq;
const eqRow = {
  id: 'eq',
  title: '`eq`, equal JSON documents',
  operations: 1000,
  contenders: driven(
    {
      ours: ourEq,
      'fast-equals circular': async () => (await import('fast-equals')).circularDeepEqual,
      'es-toolkit': async () => (await import('es-toolkit')).isEqual,
      lodash: async () => (await peer('lodash')).isEqual,
    },
    compareDocuments,
  ),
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

export default inGroup('Comparing', [eqRow, plainEqRow]);
