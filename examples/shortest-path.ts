// Dijkstra's search on a grid: `[x, y]` pairs are the keys of a map, and `[cost, position]` tuples fill a heap.
import { heapPop, heapPush, ValueMap, ValueSet } from 'pyfunctools';

type Position = [x: number, y: number];

const TERRAIN = ['..~~....', '.#~~.##.', '.#...#..', '.####~.#', '~~~~~~..'];
const STEP_COST: Record<string, number | undefined> = { '.': 1, '~': 4 };

function shortestPath(start: Position, goal: Position): { cost: number; path: Position[] } | undefined {
  const cameFrom = new ValueMap<Position, Position | undefined>();
  const frontier: [cost: number, position: Position, previous?: Position][] = [[0, start]];
  while (frontier.length) {
    const [cost, position, previous] = heapPop(frontier);
    if (cameFrom.has(position)) continue;
    cameFrom.set(position, previous);
    if (cameFrom.has(goal)) {
      const path: Position[] = [];
      for (let at: Position | undefined = goal; at; at = cameFrom.get(at)) path.unshift(at);
      return { cost, path };
    }
    const [x, y] = position;
    const neighbours: Position[] = [
      [x + 1, y],
      [x - 1, y],
      [x, y + 1],
      [x, y - 1],
    ];
    for (const next of neighbours) {
      const step = STEP_COST[TERRAIN[next[1]]?.[next[0]]];
      if (step) heapPush(frontier, [cost + step, next, position]);
    }
  }
  return undefined;
}

const route = shortestPath([0, 0], [7, 4]);
const visited = new ValueSet(route?.path);
console.log(
  TERRAIN.map((row, y) => [...row].map((cell, x) => (visited.has([x, y]) ? 'o' : cell)).join('')).join('\n'),
);
console.log(route ? `Cost: ${route.cost}` : 'No route');
