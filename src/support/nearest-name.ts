/** The known name that `name` is a slip for, or a longer or shorter form of. With none so near, `undefined`. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const words = wordsOf(name);
  let nearest: string | undefined;
  let fewest = Infinity;
  for (const candidate of known) {
    const others = wordsOf(candidate);
    const edits = editDistance(words.join(''), others.join(''));
    const isSlip = edits <= Math.round(Math.max(name.length, candidate.length) / 4);
    if (edits < fewest && (isSlip || isAmong(words, others) || isAmong(others, words))) {
      nearest = candidate;
      fewest = edits;
    }
  }
  return nearest;
}

/** `maxSize` and `max_size` are both `['max', 'size']`. */
function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .split(/[_-]/);
}

function isAmong(words: string[], others: string[]): boolean {
  return words.every((word) => others.includes(word));
}

/** How many letters must be added, dropped, changed, or swapped with a neighbour. */
function editDistance(a: string, b: string): number {
  // `costs[i][j]` turns the first `i` letters of `a` into the first `j` of `b`.
  const costs = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    costs[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const changed = costs[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = isSwap ? costs[i - 2][j - 2] + 1 : Infinity;
      costs[i][j] = Math.min(costs[i - 1][j] + 1, costs[i][j - 1] + 1, changed, swapped);
    }
  }
  return costs[a.length][b.length];
}
