// The sort for columns of numbers and strings. It turns the next 32 bits of each key into a word, sorts by that
// word, and goes on only where words tie. Time is linear in the bits it takes to tell the keys apart.
import { compareRows, type PlainColumn } from './columns.js';
import { sortWords } from './sort-words.js';
import { numberWords, stringWords } from './words.js';
import { workspaceFor } from './workspace.js';

/** Up to this many rows are compared directly. */
const FEW_ROWS = 5;

/** A range of rows that tie so far, with the column and the offset in it that come next. */
interface Tie {
  readonly start: number;
  readonly end: number;
  readonly column: number;
  readonly offset: number;
}

/** The numbers of the rows in their stable order. The next sort overwrites the array, which may be longer. */
export function radixSort(columns: PlainColumn[], length: number): Int32Array {
  const workspace = workspaceFor(length);
  const { order, words } = workspace;
  for (let row = 0; row < length; row++) order[row] = row;

  const ties: Tie[] = [];
  settle(ties, columns, order, 0, length, 0, 0);
  for (let tie = ties.pop(); tie; tie = ties.pop()) {
    const { start, end, offset } = tie;
    const column = columns[tie.column];
    const nextOffset =
      column.kind === 'numbers'
        ? numberWords(column.values, workspace, start, end, offset)
        : stringWords(column.values, workspace, start, end, offset);
    sortWords(workspace, start, end, column.descending);

    for (let from = start; from < end; ) {
      let to = from + 1;
      while (to < end && words[to] === words[from]) to++;
      if (to - from > 1) settle(ties, columns, order, from, to, tie.column, nextOffset);
      from = to;
    }
  }
  return order;
}

/** Sorts a few rows at once. More of them join `ties`, at the first column in which they differ. */
function settle(
  ties: Tie[],
  columns: PlainColumn[],
  order: Int32Array,
  start: number,
  end: number,
  first: number,
  offset: number,
): void {
  if (end - start <= FEW_ROWS) {
    insertRows(columns, first, order, start, end);
    return;
  }
  for (let column = first; column < columns.length; column++) {
    if (isConstant(columns[column], order, start, end)) continue;
    ties.push({ start, end, column, offset: column === first ? offset : 0 });
    return;
  }
}

function isConstant(column: PlainColumn, order: Int32Array, start: number, end: number): boolean {
  let i = start + 1;
  // A loop each, so that engines compile each for its own type.
  if (column.kind === 'numbers') {
    while (i < end && column.values[order[i]] === column.values[order[start]]) i++;
  } else {
    while (i < end && column.values[order[i]] === column.values[order[start]]) i++;
  }
  return i === end;
}

function insertRows(
  columns: PlainColumn[],
  first: number,
  order: Int32Array,
  start: number,
  end: number,
): void {
  for (let next = start + 1; next < end; next++) {
    const row = order[next];
    let at = next;
    for (; at > start && compareRows(columns, first, row, order[at - 1]) < 0; at--) order[at] = order[at - 1];
    order[at] = row;
  }
}
