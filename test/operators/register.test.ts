import { expect, test } from 'vitest';
import { NODE_CASES } from './node-cases.js';
import { PEERS, Project, TSX } from './project.js';

test.concurrent.for(Object.entries(NODE_CASES))('register %s', async ([, check], { onTestFinished }) => {
  const project = new Project([...PEERS, 'tsx']);
  onTestFinished(() => project.remove());
  await check(project);
});

test('without register, requireOperators stops the program', async ({ onTestFinished }) => {
  const project = new Project([...PEERS, 'tsx']);
  onTestFinished(() => project.remove());
  await expect(project.node(...TSX, 'src/main.ts')).rejects.toThrow('this call was not transformed');
});
