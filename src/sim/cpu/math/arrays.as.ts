/** Numbers in shared memory. The object is just their address. */
@unmanaged
export class Numbers<T> {
  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(this.address(index));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(this.address(index), value);
  }

  @inline
  address(index: i32): usize {
    return changetype<usize>(this) + usize(index) * sizeof<T>();
  }

  @inline
  from(index: i32): Numbers<T> {
    return changetype<Numbers<T>>(this.address(index));
  }
}

/** Records laid end to end in shared memory. */
@unmanaged
export class Records<T> {
  @inline
  @operator('[]')
  get(index: i32): T {
    return changetype<T>(changetype<usize>(this) + usize(index) * offsetof<T>());
  }
}

/** An array that the host has yet to bind. */
export function unbound<T>(): T {
  return changetype<T>(0);
}

/** Lowers a non-negative number that other threads lower too. Such floats order like their bits. */
export function lowerShared(numbers: Numbers<f32>, index: i32, value: f64): void {
  const bits = reinterpret<u32>(f32(value));
  let seen = load<u32>(numbers.address(index));
  while (bits < seen) seen = atomic.cmpxchg<u32>(numbers.address(index), seen, bits);
}
