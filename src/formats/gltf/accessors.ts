import type { Container } from './container.ts';
import type { Accessor } from './document.ts';

const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };
export type ElementType = keyof typeof WIDTHS;

interface Component {
  bytes: number;
  /** The integer that stands for 1 in a normalised accessor. */
  unit: number;
  read(view: DataView, at: number): number;
}

const COMPONENTS: Record<Accessor['componentType'], Component> = {
  5120: { bytes: 1, unit: 127, read: (view, at) => view.getInt8(at) },
  5121: { bytes: 1, unit: 255, read: (view, at) => view.getUint8(at) },
  5122: { bytes: 2, unit: 32767, read: (view, at) => view.getInt16(at, true) },
  5123: { bytes: 2, unit: 65535, read: (view, at) => view.getUint16(at, true) },
  5125: { bytes: 4, unit: 2 ** 32 - 1, read: (view, at) => view.getUint32(at, true) },
  5126: { bytes: 4, unit: 1, read: (view, at) => view.getFloat32(at, true) },
};

/** An accessor with no view is zeros that take no room in the file. So many are believed of a file of any size. */
const FREE_ZEROS = 2 ** 24;

/** Decodes each accessor once, after checking its count against the bytes that are there. */
export class Accessors {
  private readonly file: Container;
  private readonly decoded = new Map<number, Float64Array>();

  constructor(file: Container) {
    this.file = file;
    // Any number of accessors may decode the same bytes, so the size of the file does not bound them.
    const numbersOf = ({ count, type }: Accessor): number =>
      count * (Object.hasOwn(WIDTHS, type) ? WIDTHS[type as ElementType] : 1);
    file.within(
      'gltfNumbers',
      file.document.accessors.reduce((sum, accessor) => sum + numbersOf(accessor), 0),
    );
  }

  /** Finite numbers, which must not be changed. `count` is how many elements it has to have. */
  read(index: number, type: ElementType, count?: number): Float64Array {
    const accessor = this.file.get('accessors', index);
    const damaged = (cause: string): never => this.file.damaged(`accessors[${index}] ${cause}`);
    if (accessor.type !== type) damaged(`holds ${accessor.type} in place of ${type}`);
    if (count !== undefined && accessor.count !== count) damaged(`has ${accessor.count} elements in place of ${count}`);
    const values = this.decoded.get(index) ?? this.decode(accessor, WIDTHS[type], damaged);
    this.decoded.set(index, values);
    return values;
  }

  private decode(accessor: Accessor, width: number, damaged: (cause: string) => never): Float64Array {
    const { bufferView, count, componentType, sparse } = accessor;
    const component = COMPONENTS[componentType];
    const elements = (
      place: { bufferView: number; byteOffset: number },
      count: number,
      width: number,
      of: Component,
    ) => {
      const { buffer, byteOffset, byteLength, byteStride } = this.file.get('bufferViews', place.bufferView);
      const bytes = this.file.buffer(buffer);
      const size = width * of.bytes;
      const stride = byteStride || size;
      if (stride < size) damaged('has elements that overlap');
      if (byteOffset + byteLength > bytes.length || place.byteOffset + (count - 1) * stride + size > byteLength)
        damaged('reaches beyond its data');
      const view = new DataView(bytes.buffer, bytes.byteOffset + byteOffset, byteLength);
      const values = new Float64Array(count * width);
      for (let element = 0; element < count; element++) {
        for (let part = 0; part < width; part++)
          values[element * width + part] = of.read(view, place.byteOffset + element * stride + part * of.bytes);
      }
      return values;
    };

    if (bufferView === undefined && count * width > Math.max(FREE_ZEROS, this.file.size))
      damaged(`has no data for its ${count} elements`);
    const values =
      bufferView === undefined
        ? new Float64Array(count * width)
        : elements({ ...accessor, bufferView }, count, width, component);
    if (sparse) {
      const places = elements(sparse.indices, sparse.count, 1, COMPONENTS[sparse.indices.componentType]);
      const others = elements(sparse.values, sparse.count, width, component);
      for (const [entry, place] of places.entries()) {
        if (place >= count) damaged('replaces an element that it does not have');
        values.set(others.subarray(entry * width, (entry + 1) * width), place * width);
      }
    }
    if (!values.every(Number.isFinite)) damaged('has a number that is not finite');
    const { unit } = component;
    return accessor.normalized && unit > 1 ? values.map((value) => Math.max(value / unit, -1)) : values;
  }
}
