// A few bits that say what a key holds, and so whether its hash is enough to find all that it equals.
// A table has the bits of all its keys. A bit too many costs time, and never changes an answer.

/** Positions on the tape have a bit each. The last stands for all later ones too. */
const POSITIONS = 14;
const ANY_POSITION = (1 << POSITIONS) - 1;

/** The hash minds the order of some names or members. */
export const HAS_ORDER = 1 << (POSITIONS * 2);
/** The hash minds something else that `eq` does not, such as a hole. */
export const HAS_DETAILS = HAS_ORDER << 1;

/** Data of several tokens starts here. */
export function dataAt(position: number): number {
  return 1 << (position < POSITIONS ? position : POSITIONS - 1);
}

/** An instance that may equal plain data stands here. */
export function instanceAt(position: number): number {
  return dataAt(position) << POSITIONS;
}

/** For a key in which what has been written so far may stand again, anywhere. */
export function repeated(outline: number): number {
  const instances = ANY_POSITION << POSITIONS;
  return outline & instances ? ANY_POSITION | instances : ANY_POSITION;
}

/**
 * Whether two keys may match although their hashes differ: an instance is hashed without an order, and may equal
 * data that is hashed with one. Keys that match run in step until one has an instance where the other has data.
 */
export function mayMatchAcrossHashes(a: number, b: number): boolean {
  return ((a | b) & HAS_ORDER) !== 0 && hasInstanceFacingData(a, b);
}

export function hasInstanceFacingData(a: number, b: number): boolean {
  return (((a & (b >> POSITIONS)) | (b & (a >> POSITIONS))) & ANY_POSITION) !== 0;
}
