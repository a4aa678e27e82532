import { contentsOf } from './contents.js';
import { hookOf } from './hooks.js';
import { isMutableData, kindOf } from './kind.js';

/** How many levels of a value, and how many items of each, go into its sketch. */
const SKETCH_DEPTH = 3;
const SKETCH_WIDTH = 16;

/** A yes-or-no computation that yields the questions it depends on, instead of calling them. */
export interface Question extends Generator<boolean | Question, boolean, boolean> {}

/** Answers a question of any depth without growing the engine's stack. */
export function run(question: Question): boolean {
  const stack = [question];
  let answer = false;
  while (stack.length) {
    const { done, value } = stack[stack.length - 1].next(answer);
    if (done) stack.pop();
    if (typeof value === 'boolean') answer = value;
    else stack.push(value);
  }
  return answer;
}

/** Whether each item of `left` can have an equal partner of its own in `right`. */
export function* pairOff(
  left: unknown[],
  right: unknown[],
  equal: (a: unknown, b: unknown) => boolean | Question,
): Question {
  const sketches = new Map<unknown, number>();
  const lineUp = (items: unknown[]) =>
    items
      .map((item) => ({ item, sketch: sketch(item, SKETCH_DEPTH, sketches) }))
      .sort((a, b) => a.sketch - b.sketch);
  const free: { item: unknown; partner?: unknown }[] = lineUp(right);
  const taken: typeof free = [];

  // Inside a cycle a match is only provisional, so a taken item's partner may have to move on.
  function* place(item: unknown, moved: Set<object>): Question {
    for (let i = free.length - 1; i >= 0; i--) {
      if (yield equal(item, free[i].item)) {
        const [seat] = free.splice(i, 1);
        taken.push({ item: seat.item, partner: item });
        return true;
      }
    }
    for (const seat of taken) {
      if (moved.has(seat) || !(yield equal(item, seat.item))) continue;
      moved.add(seat);
      if (yield place(seat.partner, moved)) {
        seat.partner = item;
        return true;
      }
    }
    return false;
  }

  for (const { item } of lineUp(left).reverse()) {
    if (!(yield place(item, new Set()))) return false;
  }
  return true;
}

/**
 * A number that equal values tend to share. It only lines up likely partners, so that pairing is not
 * quadratic. `hash` cannot serve: it refuses cycles and unhashable members.
 */
function sketch(value: unknown, depth: number, known: Map<unknown, number>): number {
  const kind = kindOf(value);
  if (isMutableData(kind)) {
    const contents = contentsOf(value as object, kind);
    const count = depth > 0 ? Math.min(contents.length, SKETCH_WIDTH) : 0;
    let sum = 0;
    for (let i = 0; i < count; i++) sum += sketch(contents[i], depth - 1, known);
    return sum;
  }
  const leaf = hookOf(value, '__hash__')?.call(value) ?? (kind === 'Temporal' ? `${value}` : value);
  if (!known.has(leaf)) known.set(leaf, Math.floor(Math.random() * 2 ** 32));
  return known.get(leaf) as number;
}
