import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DeadlineQueue } from './deadline-queue.js';

test('the first item is that of a plain list, however items come and go', () => {
  const steps = fc.array(fc.record({ later: fc.integer({ min: -1, max: 3 }), leaving: fc.nat(9) }), {
    minLength: 100,
    maxLength: 200,
  });
  fc.assert(
    fc.property(steps, (list) => {
      const queue = new DeadlineQueue();
      const queued = [];
      let deadline = 0;
      let latest = 0;
      for (const { later, leaving } of list) {
        deadline += later;
        const item = { deadline, position: -1 };
        const isInOrder = queued.length === 0 || deadline >= latest;
        expect(queue.offer(item)).toBe(isInOrder);
        if (isInOrder) latest = deadline;
        if (isInOrder) queued.push(item);
        else expect(queue.delete(item)).toBe(false);
        for (const gone of queued.splice(leaving, 1)) expect(queue.delete(gone)).toBe(true);
        expect(queue.first).toBe(queued[0]);
        expect(queued.every((each) => each.deadline >= queued[0].deadline)).toBe(true);
        expect(queue.items.length).toBeLessThan(queued.length * 2 + 20);
      }
    }),
    { numRuns: 30 },
  );
});
