export { checkComparator } from './check-comparator.js';
export { assertLaws, checkLaws, type LawOptions } from './check-laws.js';
export { clearAllCaches } from './clear-all-caches.js';
export { equalityTester } from './equality-tester.js';
export { explainDifference } from './explain-difference.js';
export { explainMiss } from './explain-miss.js';
export type { BrokenLaw } from './laws.js';
