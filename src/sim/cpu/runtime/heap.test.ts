import { describe, expect, it } from 'vitest';
import { seeded } from '../../testing/random.ts';
import { Heap } from './heap.ts';

const bytesOf = (heap, { address, bytes }) => new Uint8Array(heap.memory.buffer, address, bytes);

describe('the heap', () => {
  it('hands out aligned, zeroed spans that never overlap', () => {
    const random = seeded(10);
    const heap = new Heap();
    const live = [];
    for (let turn = 1; turn < 250; turn++) {
      const wanted = Math.floor(200 ** (1 + random.number())) - 1;
      const span = heap.allocate(wanted);
      expect(span.address % 64).toBe(0);
      expect(span.bytes).toBeGreaterThanOrEqual(wanted);
      expect(bytesOf(heap, span).every((byte) => byte === 0)).toBe(true);
      bytesOf(heap, span).fill(turn);
      live.push({ span, turn });
      if (random.number() > -0.3) heap.release(live.splice(Math.abs(random.number()) * live.length, 1)[0].span);
    }
    for (const { span, turn } of live) expect(bytesOf(heap, span).every((byte) => byte === turn)).toBe(true);
  });

  it.each([[[0, 1, 2]], [[2, 1, 0]], [[0, 2, 1]]])('joins neighbours that are released in the order %j', (order) => {
    const heap = new Heap();
    const spans = [0, 1, 2, 3].map(() => heap.allocate(640));
    for (const index of order) heap.release(spans[index]);
    expect(heap.allocate(3 * 640).address).toBe(spans[0].address);
  });

  it('refuses more than it can address, and goes on working', () => {
    const heap = new Heap();
    expect(() => heap.allocate(2 ** 32)).toThrow('4 GB');
    expect(bytesOf(heap, heap.allocate(64)).length).toBe(64);
  });
});
