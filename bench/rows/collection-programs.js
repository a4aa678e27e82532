// Whole programs on value classes and counters, each beside what its author would write without us.
import { driven, inGroup, ours, parsed, picks, seeded, times, word } from '../inputs.js';

const PARCELS = 40_000;

const countInstances = {
  id: 'count-instances',
  title: 'Count 40,000 `compareBy` objects, of a string and an integer, in a `ValueMap`',
  operations: PARCELS,
  contenders: driven(
    {
      async ours() {
        const { compareBy, ValueMap } = await ours();
        return (Parcel) => {
          compareBy(Parcel, (parcel) => [parcel.city, parcel.zone]);
          return (parcels) => {
            const counts = new ValueMap();
            for (const parcel of parcels) counts.set(parcel, (counts.get(parcel) ?? 0) + 1);
            return [...counts.values()];
          };
        };
      },
      'Map, joined key': () => () => (parcels) => {
        const counts = new Map();
        for (const { city, zone } of parcels) {
          const key = `${city}|${zone}`;
          counts.set(key, (counts.get(key) ?? 0) + 1);
        }
        return [...counts.values()];
      },
    },
    (counterOf) => {
      class Parcel {
        constructor(city, zone) {
          this.city = city;
          this.zone = zone;
        }
      }
      const count = counterOf(Parcel);
      const random = seeded();
      const cities = parsed(times(200, () => word(random)));
      const parcels = picks(cities, PARCELS).map((city) => new Parcel(city, Math.floor(random() * 20)));
      return Object.assign(() => count(parcels), { digest: String });
    },
  ),
};

const GENERATIONS = 10;
const AROUND = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => [dx, dy])).filter(([dx, dy]) => dx || dy);

const life = {
  id: 'life',
  title: 'Life, with a `Counter` of neighbours and a `ValueSet` of cells',
  operations: GENERATIONS,
  contenders: driven(
    {
      async ours() {
        const { Counter, ValueSet } = await ours();
        const start = (cells) => new ValueSet(cells);
        const step = (alive) => {
          const neighbours = new Counter();
          for (const [x, y] of alive) for (const [dx, dy] of AROUND) neighbours.add([x + dx, y + dy]);
          const next = new ValueSet();
          for (const [cell, count] of neighbours)
            if (count === 3 || (count === 2 && alive.has(cell))) next.add(cell);
          return next;
        };
        return { start, step };
      },
      'Map and Set of strings'() {
        const start = (cells) => new Set(cells.map(String));
        const step = (alive) => {
          const neighbours = new Map();
          for (const cell of alive) {
            const comma = cell.indexOf(',');
            const x = Number(cell.slice(0, comma));
            const y = Number(cell.slice(comma + 1));
            for (const [dx, dy] of AROUND) {
              const key = `${x + dx},${y + dy}`;
              neighbours.set(key, (neighbours.get(key) ?? 0) + 1);
            }
          }
          const next = new Set();
          for (const [cell, count] of neighbours)
            if (count === 3 || (count === 2 && alive.has(cell))) next.add(cell);
          return next;
        };
        return { start, step };
      },
    },
    ({ start, step }) => {
      const random = seeded();
      const cells = times(1000, () => [Math.floor(random() * 50), Math.floor(random() * 50)]);
      return () => {
        let alive = start(cells);
        for (let i = 0; i < GENERATIONS; i++) alive = step(alive);
        return alive.size;
      };
    },
  ),
};

export default inGroup(
  'Maps and sets',
  [countInstances, life].map((row) => ({ ...row, everyday: true })),
);
