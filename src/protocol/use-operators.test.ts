import { expect, test } from 'vitest';
import { requireOperators, resumeComparison } from './use-operators.js';

// `resumeComparison` is held to the plain functions in operators/generated-code.test.ts.

test('requireOperators throws when it was not transformed, and gives the remedies', () => {
  expect(() => requireOperators()).toThrow(/'use operators'.*pyfunctools\/operators.*pyfunctools\/register/);
});

test('resumeComparison takes a boolean as the final answer', () => {
  expect(resumeComparison({}, '<', {}, true)).toBe(true);
  expect(resumeComparison({}, '!=', {}, true)).toBe(false);
});
