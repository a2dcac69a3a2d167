import { LIMITS } from '../../scene/limits.ts';
import type { Mesh } from '../../scene/mesh.ts';
import { BinaryReader } from '../fields/binary-reader.ts';
import type { FieldReader } from '../fields/field-reader.ts';
import { TextReader } from '../fields/text-reader.ts';
import { MeshBuilder, withCornerUvs, withVertexUvs } from '../mesh-builder.ts';
import { splitFileName } from '../names.ts';
import { Scanner } from '../text/scanner.ts';
import { type Element, type Property, readHeader } from './header.ts';

const VERTEX_LISTS = ['vertex_indices', 'vertex_index'];
const UV_PAIRS = [
  ['s', 't'],
  ['u', 'v'],
  ['texture_u', 'texture_v'],
  ['texture_s', 'texture_t'],
];
const END_OF_STRIP = -1;
const LONGEST_HEADER = 2 ** 20;

export function readPly(bytes: Uint8Array, fileName: string): Mesh {
  const { reader, elements } = open(bytes, fileName);
  return new PlyParser(reader, elements).parse(splitFileName(fileName).stem);
}

/** Gives a reader that stands at the start of the data. */
function open(bytes: Uint8Array, fileName: string): { reader: FieldReader; elements: Element[] } {
  const length = headerLength(bytes);
  if (length !== undefined) {
    const { format, elements } = readHeader(new Scanner(bytes.subarray(0, length), fileName));
    if (format !== 'ascii') {
      const reader = new BinaryReader(bytes, fileName, format === 'binary_little_endian');
      reader.at = length;
      return { reader, elements };
    }
  }
  const reader = new TextReader(bytes, fileName);
  const { format, elements } = readHeader(reader.scanner);
  if (format !== 'ascii') reader.fail('the header announces binary data, but the file has been saved as text.');
  return { reader, elements };
}

/** Undefined in UTF-16. The data may begin with a line feed's byte, so the line before tells how the last one ends. */
function headerLength(bytes: Uint8Array): number | undefined {
  const start = new TextDecoder('latin1').decode(bytes.subarray(0, LONGEST_HEADER));
  const last = /\r[ \t]*end_header[ \t]*\r|\n[ \t]*end_header[ \t]*\r*\n/i.exec(start);
  return last ? last.index + last[0].length : undefined;
}

class PlyParser {
  private readonly reader: FieldReader;
  private readonly elements: Element[];
  private readonly vertexCount: number;
  private readonly mesh = new MeshBuilder();
  private readonly vertexUvs: number[] = [];
  private readonly cornerUvs: number[] = [];

  constructor(reader: FieldReader, elements: Element[]) {
    this.reader = reader;
    this.elements = elements;
    const vertices = elements.filter(({ name }) => name === 'vertex');
    if (vertices.length > 1) reader.fail('the header has more than one "vertex" element.');
    this.vertexCount = vertices[0]?.count || reader.fail('the header announces no vertices.');
    reader.within('vertices', this.vertexCount);
    const drawn = elements.filter(({ name }) => ['face', 'tristrips', 'edge'].includes(name));
    reader.within(
      'elements',
      drawn.reduce((sum, { count }) => sum + count, 0),
    );
  }

  parse(name: string): Mesh {
    for (const element of this.elements) {
      if (element.count === 0) continue;
      if (element.name === 'vertex') this.readVertices(element);
      else if (element.name === 'face') this.readFaces(element);
      else if (element.name === 'tristrips') this.readStrips(element);
      else if (element.name === 'edge') this.readEdges(element);
      else if (element.properties.length > 0) this.readRecords(element, new Map());
    }
    if (this.reader.hasMore()) this.reader.fail('the file holds more data than its header announces.');
    const mesh = this.mesh.build(name);
    // The triangles of strips have no UVs of their own.
    const areCornersMapped = this.cornerUvs.length === 2 * mesh.faceVertices.length;
    return areCornersMapped ? withCornerUvs(mesh, this.cornerUvs) : withVertexUvs(mesh, this.vertexUvs);
  }

  private readVertices(element: Element): void {
    const { reader, mesh, vertexUvs } = this;
    const values = [0, 0, 0, 0, 0];
    const actions = new Map<Property, () => void>();
    ['x', 'y', 'z'].forEach((axis, i) => {
      const property = scalarOf(element, axis) ?? reader.fail(`the vertices have no property "${axis}".`);
      const what = `the ${axis} coordinate`;
      actions.set(property, () => (values[i] = reader.number(property.type, what)));
    });
    const uv = UV_PAIRS.map((pair) => pair.flatMap((name) => scalarOf(element, name) ?? [])).find(
      (pair) => pair.length === 2,
    );
    for (const [i, property] of uv?.entries() ?? [])
      actions.set(property, () => (values[3 + i] = reader.uv(property.type)));
    this.readRecords(element, actions, () => {
      mesh.positions.push(values[0], values[1], values[2]);
      if (uv) vertexUvs.push(values[3], values[4]);
    });
  }

  /** MeshLab's `texcoord` has u and v for each corner, or nothing for a face without UVs. */
  private readFaces(element: Element): void {
    const { reader } = this;
    const list = this.vertexListOf(element);
    const texcoord = listOf(element, ['texcoord']);
    const corners: number[] = [];
    const uvs: number[] = [];
    let [size, uvCount] = [0, 0];
    const vertex = (): number => this.checked(reader.whole(list.type, "a face's vertex"));
    const actions = new Map<Property, () => void>([[list, () => (size = this.readList(list, corners, vertex))]]);
    if (texcoord) actions.set(texcoord, () => (uvCount = this.readList(texcoord, uvs, () => reader.uv(texcoord.type))));
    this.readRecords(element, actions, () => {
      this.mesh.add('polygon', corners, size);
      if (!texcoord || size < 3) return;
      if (uvCount !== 0 && uvCount !== 2 * size)
        reader.fail(`a face of ${size} corners has ${uvCount} UV coordinates.`);
      for (let i = 0; i < 2 * size; i++) this.cornerUvs.push(uvCount === 0 ? 0 : uvs[i]);
    });
  }

  private readStrips(element: Element): void {
    const list = this.vertexListOf(element);
    const readStrip = (): void => {
      const indices: number[] = [];
      this.readList(list, indices, () => this.reader.number(list.type, "a strip's vertex"));
      let strip: number[] = [];
      for (const index of [...indices, END_OF_STRIP]) {
        if (index !== END_OF_STRIP) strip.push(this.checked(index));
        else {
          this.mesh.add('strip', strip);
          strip = [];
        }
      }
    };
    this.readRecords(element, new Map([[list, readStrip]]));
  }

  /** An edge has two properties for its ends, or else a list. */
  private readEdges(element: Element): void {
    const vertexOf = ({ type }: Property): number => this.checked(this.reader.whole(type, "an edge's vertex"));
    const ends = ['vertex1', 'vertex2'].flatMap((name) => scalarOf(element, name) ?? []);
    const vertices = [0, 0];
    let size = 2;
    const actions = new Map<Property, () => void>();
    if (ends.length === 2) for (const [i, end] of ends.entries()) actions.set(end, () => (vertices[i] = vertexOf(end)));
    else {
      const list = this.vertexListOf(element);
      actions.set(list, () => (size = this.readList(list, vertices, () => vertexOf(list))));
    }
    this.readRecords(element, actions, () => this.mesh.add('line', vertices, size));
  }

  /** Each property is read by its action, and passed over if it has none. `finish` runs after each record. */
  private readRecords(
    { name, count, properties }: Element,
    actions: Map<Property, () => void>,
    finish?: () => void,
  ): void {
    const steps = properties.map((property) => {
      const what = `the property "${property.name}" of "${name}"`;
      return actions.get(property) ?? (() => this.reader.skip(property.type, this.lengthOf(property), what));
    });
    for (let record = 0; record < count; record++) {
      for (const step of steps) step();
      finish?.();
    }
  }

  /** Overwrites the start of `items`, and gives the length of the list. */
  private readList(list: Property, items: number[], readItem: () => number): number {
    const length = this.lengthOf(list);
    if (length > LIMITS.elements.most) this.reader.within('elements', length);
    for (let i = 0; i < length; i++) items[i] = readItem();
    return length;
  }

  private lengthOf({ lengthType }: Property): number {
    return lengthType ? this.reader.whole(lengthType, 'the length of a list') : 1;
  }

  private vertexListOf(element: Element): Property {
    return listOf(element, VERTEX_LISTS) ?? this.reader.fail(`"${element.name}" has no list "${VERTEX_LISTS[0]}".`);
  }

  private checked(vertex: number): number {
    if (Number.isInteger(vertex) && vertex >= 0 && vertex < this.vertexCount) return vertex;
    return this.reader.fail(`vertex ${vertex} is used, but the vertices go from 0 to ${this.vertexCount - 1}.`);
  }
}

const scalarOf = ({ properties }: Element, wanted: string): Property | undefined =>
  properties.find(({ name, lengthType }) => name === wanted && !lengthType);

const listOf = ({ properties }: Element, names: string[]): Property | undefined =>
  properties.find(({ name, lengthType }) => names.includes(name) && lengthType);
