import { driven, inGroup, ours, picks } from '../inputs.js';
import { onEach, staff, tables } from '../staff.js';

const key = (row) => row.pay;
const byPay = (a, b) => a.pay - b.pay;

const extremeRow = (name) => ({
  id: name,
  title: `\`${name}\` of 1,000 rows, with a key`,
  operations: 20_000,
  contenders: driven(
    {
      async ours() {
        const extreme = (await ours())[name];
        return (table) => extreme(table, { key });
      },
      async 'es-toolkit'() {
        const extremeBy = (await import('es-toolkit'))[`${name}By`];
        return (table) => extremeBy(table, key);
      },
    },
    onEach(() => tables(20, 1000)),
  ),
});

function tenLowestPaid(table) {
  const kept = [];
  for (const row of table) {
    if (kept.length === 10 && row.pay >= kept[9].pay) continue;
    let at = Math.min(kept.length, 9);
    for (; at > 0 && row.pay < kept[at - 1].pay; at--) kept[at] = kept[at - 1];
    kept[at] = row;
  }
  return kept;
}

const smallestRow = {
  id: 'n-smallest',
  title: '`nSmallest`, 10 of 10,000 rows, with a key',
  operations: 50_000,
  contenders: driven(
    {
      async ours() {
        const { nSmallest } = await ours();
        return (table) => nSmallest(10, table, { key });
      },
      'a hand-written loop': () => tenLowestPaid,
    },
    onEach(() => tables(5, 10_000)),
  ),
};

function firstPaidAtLeast(table, pay) {
  let low = 0;
  let high = table.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (table[middle].pay < pay) low = middle + 1;
    else high = middle;
  }
  return low;
}

const bisectRow = {
  id: 'bisect',
  title: '`bisectLeft` in 10,000 rows, with a key',
  operations: 10_000,
  contenders: driven(
    {
      async ours() {
        const { bisectLeft } = await ours();
        return (table, pay) => bisectLeft(table, pay, { key });
      },
      'a hand-written loop': () => firstPaidAtLeast,
    },
    (find) => {
      const table = staff(10_000).sort(byPay);
      const wanted = picks(table, 10_000).map(key);
      return () => {
        let sum = 0;
        for (let i = 0; i < wanted.length; i++) sum += find(table, wanted[i]);
        return sum;
      };
    },
  ),
};

/** Lazy, as `merge` is. With few inputs, scanning their heads beats a heap. */
function* mergeByPay(inputs) {
  const next = inputs.map(() => 0);
  for (;;) {
    let best;
    let from = -1;
    for (let i = 0; i < inputs.length; i++) {
      if (next[i] === inputs[i].length) continue;
      const row = inputs[i][next[i]];
      if (from < 0 || row.pay < best.pay) {
        best = row;
        from = i;
      }
    }
    if (from < 0) return;
    next[from]++;
    yield best;
  }
}

const mergeRow = {
  id: 'merge',
  title: '`merge`, 8 lists of 2,500 rows, with a key',
  operations: 20_000,
  contenders: driven(
    {
      async ours() {
        const { merge } = await ours();
        return (inputs) => [...merge(inputs, { key })];
      },
      'a hand-written generator': () => (inputs) => [...mergeByPay(inputs)],
    },
    onEach(() => [tables(8, 2500).map((table) => table.sort(byPay))]),
  ),
};

export default inGroup('Sorting and searching', [
  extremeRow('min'),
  extremeRow('max'),
  smallestRow,
  bisectRow,
  mergeRow,
]);
