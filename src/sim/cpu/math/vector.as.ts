import { temporary } from './scratch.as';

@unmanaged
export class Vec3 {
  x: f64;
  y: f64;
  z: f64;

  @inline
  @operator('+')
  plus(other: Vec3): Vec3 {
    return vec3(this.x + other.x, this.y + other.y, this.z + other.z);
  }

  @inline
  @operator('-')
  minus(other: Vec3): Vec3 {
    return vec3(this.x - other.x, this.y - other.y, this.z - other.z);
  }

  @inline
  @operator('*')
  times(factor: f64): Vec3 {
    return vec3(this.x * factor, this.y * factor, this.z * factor);
  }

  @inline
  plusScaled(other: Vec3, factor: f64): Vec3 {
    return vec3(this.x + other.x * factor, this.y + other.y * factor, this.z + other.z * factor);
  }

  @inline
  set(other: Vec3): void {
    this.x = other.x;
    this.y = other.y;
    this.z = other.z;
  }

  @inline
  add(other: Vec3): void {
    this.x += other.x;
    this.y += other.y;
    this.z += other.z;
  }
}

export function vec3(x: f64, y: f64, z: f64): Vec3 {
  const vector = temporary<Vec3>();
  vector.x = x;
  vector.y = y;
  vector.z = z;
  return vector;
}

export function dot(a: Vec3, b: Vec3): f64 {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

export function length(a: Vec3): f64 {
  return sqrt(dot(a, a));
}

/** The zero vector stays zero. */
export function normalize(a: Vec3): Vec3 {
  const size = length(a);
  return a * (size > 0 ? 1 / size : 0);
}

// WebAssembly's own min and max order NaN and signed zeros, which makes them several times slower.
export function lesser(a: f64, b: f64): f64 {
  return a < b ? a : b;
}

export function greater(a: f64, b: f64): f64 {
  return a > b ? a : b;
}

export function largestComponent(a: Vec3): f64 {
  return greater(abs(a.x), greater(abs(a.y), abs(a.z)));
}

/** Three columns. */
@unmanaged
export class Mat3 {
  x: Vec3;
  y: Vec3;
  z: Vec3;

  @inline
  times(v: Vec3): Vec3 {
    const a = this.x;
    const b = this.y;
    const c = this.z;
    return vec3(
      a.x * v.x + b.x * v.y + c.x * v.z,
      a.y * v.x + b.y * v.y + c.y * v.z,
      a.z * v.x + b.z * v.y + c.z * v.z,
    );
  }

  /** A Bᵀ */
  timesTransposed(b: Mat3): Mat3 {
    return mat3(
      this.times(vec3(b.x.x, b.y.x, b.z.x)),
      this.times(vec3(b.x.y, b.y.y, b.z.y)),
      this.times(vec3(b.x.z, b.y.z, b.z.z)),
    );
  }
}

export function mat3(x: Vec3, y: Vec3, z: Vec3): Mat3 {
  const matrix = temporary<Mat3>();
  matrix.x = x;
  matrix.y = y;
  matrix.z = z;
  return matrix;
}

export function cofactor(m: Mat3): Mat3 {
  return mat3(cross(m.y, m.z), cross(m.z, m.x), cross(m.x, m.y));
}

/** A : B */
export function contract(a: Mat3, b: Mat3): f64 {
  return dot(a.x, b.x) + dot(a.y, b.y) + dot(a.z, b.z);
}

export function determinant(m: Mat3): f64 {
  return dot(m.x, cross(m.y, m.z));
}
