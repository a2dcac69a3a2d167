import binaryen from 'assemblyscript/binaryen';
import { describe, expect, it } from 'vitest';
import { ALLOCATOR, replaceTemporaries } from './scalar-replacement.ts';

const take = `(call $${ALLOCATOR} (i32.const 16))`;

const moduleOf = (body) => `(module
  (memory 1)
  (global $top (mut i32) (i32.const 1024))
  (func $${ALLOCATOR} (param $bytes i32) (result i32)
    (global.set $top (i32.add (global.get $top) (local.get $bytes)))
    (i32.sub (global.get $top) (local.get $bytes)))
  (func $triple (param $at i32) (i32.store (local.get $at) (i32.mul (i32.load (local.get $at)) (i32.const 3))))
  (func $run (export "run") (param $x i32) (result i32) (local $a i32) (local $b i32) (local $c i32) ${body}))`;

function results(text) {
  const { run } = new WebAssembly.Instance(new WebAssembly.Module(binaryen.parseText(text).emitBinary())).exports;
  return [0, 1, 7].map((x) => run(x));
}

describe('replacing temporaries', () => {
  it.each([
    {
      name: 'a vector inside a matrix',
      body: `(local.set $a ${take}) (i32.store offset=4 (local.get $a) (local.get $x))
        (local.set $b ${take}) (i32.store (local.get $b) (local.get $a))
        (local.set $c (i32.load (local.get $b))) (i32.load offset=4 (local.get $c))`,
      left: 0,
      expected: [0, 1, 7],
    },
    {
      name: 'one that is passed to a function',
      body: `(local.set $a ${take}) (i32.store (local.get $a) (local.get $x)) (local.set $b (local.get $a))
        (call $triple (local.get $b)) (i32.load (local.get $a))`,
      left: 1,
      expected: [0, 3, 21],
    },
    {
      name: 'one of two that a branch chooses',
      body: `(local.set $a ${take}) (i32.store (local.get $a) (i32.const 5))
        (local.set $b ${take}) (i32.store (local.get $b) (i32.const 6))
        (if (local.get $x) (then (local.set $c (local.get $a))) (else (local.set $c (local.get $b))))
        (i32.load (local.get $c))`,
      left: 2,
      expected: [6, 5, 5],
    },
    {
      name: 'one whose address is copied in one arm only',
      body: `(local.set $a ${take}) (i32.store (local.get $a) (i32.const 5))
        (if (local.get $x) (then (local.set $c (local.get $a)))) (i32.load (local.get $c))`,
      left: 1,
      expected: [0, 5, 5],
    },
    {
      name: 'one that is read across its fields',
      body: `(local.set $a ${take}) (i64.store (local.get $a) (i64.const 0x900000000)) (i32.load offset=4 (local.get $a))`,
      left: 1,
      expected: [9, 9, 9],
    },
  ])('leaves $left in memory of $name, with the same results', ({ body, left, expected }) => {
    const replaced = replaceTemporaries(moduleOf(body));
    expect(replaced.split(take).length - 1).toBe(left);
    expect(results(moduleOf(body))).toEqual(expected);
    expect(results(replaced)).toEqual(expected);
  });
});
