import type { Mesh } from '../../scene/mesh.ts';
import { BinaryReader } from '../fields/binary-reader.ts';
import { type FieldReader, NUMBER_SIZES, type NumberType } from '../fields/field-reader.ts';
import { TextReader } from '../fields/text-reader.ts';
import { MeshBuilder, ONLY_TETS, withVertexUvs } from '../mesh-builder.ts';
import { splitFileName } from '../names.ts';
import { startOf } from '../text/decode.ts';
import { quote } from '../text/scanner.ts';
import { CELL_TYPES, POLYDATA_SHAPES } from './cell-types.ts';

const TYPES = new Map<string, NumberType>([
  ...(Object.keys(NUMBER_SIZES) as NumberType[]).map((type) => [`vtktype${type}`, type] as const),
  ['char', 'int8'],
  ['signed_char', 'int8'],
  ['unsigned_char', 'uint8'],
  ['short', 'int16'],
  ['unsigned_short', 'uint16'],
  ['int', 'int32'],
  ['vtkidtype', 'int32'],
  ['unsigned_int', 'uint32'],
  ['long', 'int64'],
  ['unsigned_long', 'uint64'],
  ['float', 'float32'],
  ['double', 'float64'],
]);
/** A tet of the second order, with its count. */
const NUMBERS_OF_LARGEST_CELL = 11;
const ATTRIBUTES = ['POINT_DATA', 'CELL_DATA'];
const SECTIONS = ['POINTS', 'CELLS', 'OFFSETS', 'CONNECTIVITY', 'CELL_TYPES', ...POLYDATA_SHAPES.keys(), ...ATTRIBUTES];

/** Cell c has the points from `offsets[c]` up to `offsets[c + 1]`. */
interface Cells {
  offsets: number[];
  points: number[];
}

/** Reads an unstructured grid or polydata in VTK's legacy format, text or binary. */
export function readVtk(bytes: Uint8Array, fileName: string): Mesh {
  const isBinary = /\n\s*BINARY\s+DATASET\s/i.test(startOf(bytes));
  const reader = isBinary ? new BinaryReader(bytes, fileName, false) : new TextReader(bytes, fileName);
  return new VtkParser(reader).parse(splitFileName(fileName).stem);
}

class VtkParser {
  private readonly reader: FieldReader;
  private readonly mesh = new MeshBuilder();
  private hasOffsets = false;

  constructor(reader: FieldReader) {
    this.reader = reader;
  }

  parse(name: string): Mesh {
    const { reader, mesh } = this;
    this.readHeader();
    let section = this.nextSection();
    for (; section && !ATTRIBUTES.includes(section); section = this.nextSection()) {
      const shape = POLYDATA_SHAPES.get(section);
      if (section === 'POINTS' && mesh.vertexCount === 0) this.readPoints();
      else if (section === 'CELLS') this.readTypes(this.readCells());
      else if (shape) forEachCell(this.readCells(), (points) => mesh.add(shape, points));
      else reader.fail(`expected a section such as POLYGONS or CELLS, but found ${quote(section)}.`);
    }
    if (!mesh.hasElements) reader.fail('the file ends without any cells.');
    return withVertexUvs(mesh.build(name), mesh.hasTets ? [] : this.readUvs(section));
  }

  private readHeader(): void {
    const { reader } = this;
    const first = reader.line() || reader.line();
    const version = /^#\s*vtk\s+DataFile\s+Version\s+(\d+)/i.exec(first)?.[1];
    if (!version) {
      const advice = first.startsWith('<') ? ' It is XML: save it in the legacy format.' : '';
      reader.fail(`a legacy VTK file starts with "# vtk DataFile Version", but this one does not.${advice}`);
    }
    this.hasOffsets = Number(version) >= 5;
    reader.line();
    this.expect(reader instanceof BinaryReader ? 'BINARY' : 'ASCII', this.keyword('ASCII or BINARY'));
    this.expect('DATASET', this.keyword('DATASET'));
    const dataset = this.keyword('the type of the dataset');
    if (dataset !== 'UNSTRUCTURED_GRID' && dataset !== 'POLYDATA')
      reader.fail(`the dataset is ${quote(dataset)}, but only UNSTRUCTURED_GRID and POLYDATA are supported.`);
  }

  /** Passes over field data and the notes on an array. Undefined at the end of the file. */
  private nextSection(): string | undefined {
    if (!this.reader.hasMore()) return undefined;
    const section = this.keyword('a section');
    return section === 'FIELD' || section === 'METADATA' ? this.seek(SECTIONS) : section;
  }

  private readPoints(): void {
    const count = this.reader.within('vertices', this.reader.count('the number of points'));
    const type = this.beginArray();
    for (let point = 0; point < count; point++) this.reader.position(type, this.mesh.positions);
  }

  private readCells(): Cells {
    const count = this.reader.within('elements', this.reader.count('the number of cells'));
    const size = this.reader.count('the size of the list of cells');
    this.reader.within('elements', Math.floor(size / NUMBERS_OF_LARGEST_CELL));
    return this.hasOffsets && count > 0 ? this.readOffsetCells(count, size) : this.readCountedCells(count, size);
  }

  /** Before version 5, each cell is its number of points and then those. `size` counts both. */
  private readCountedCells(count: number, size: number): Cells {
    const { reader } = this;
    const [offsets, points]: number[][] = [[0], []];
    reader.beginData();
    for (let cell = 0; cell < count; cell++) {
      for (let left = reader.whole('int32', "a cell's size"); left > 0; left--) points.push(this.point('int32'));
      offsets.push(points.length);
    }
    const found = count + points.length;
    if (found !== size) reader.fail(`the list of cells announces ${size} numbers, but has ${found}.`);
    return { offsets, points };
  }

  private readOffsetCells(count: number, size: number): Cells {
    const { reader } = this;
    const [offsets, points]: number[][] = [[], []];
    this.expect('OFFSETS', this.nextSection());
    const offsetType = this.beginArray();
    for (let i = 0; i < count; i++) offsets.push(reader.whole(offsetType, 'an offset'));
    if (offsets[0] !== 0 || offsets[count - 1] !== size || offsets.some((offset, i) => offset > offsets[i + 1]))
      reader.fail(`the offsets must rise from 0 to ${size}, but do not.`);
    this.expect('CONNECTIVITY', this.nextSection());
    const pointType = this.beginArray();
    for (let i = 0; i < size; i++) points.push(this.point(pointType));
    return { offsets, points };
  }

  private readTypes(cells: Cells): void {
    const { reader } = this;
    this.expect('CELL_TYPES', this.nextSection());
    const [count, cellCount] = [reader.count('the number of cell types'), cells.offsets.length - 1];
    if (count !== cellCount) reader.fail(`there are ${cellCount} cells, but ${count} cell types.`);
    reader.beginData();
    forEachCell(cells, (points) => {
      const type = reader.whole('int32', "a cell's type");
      const { shape, corners, size } =
        CELL_TYPES.get(type) ?? reader.fail(`cells of type ${type} are not supported. ${ONLY_TETS}`);
      if (points.length !== (size ?? points.length) || points.length < (corners?.length ?? 0))
        reader.fail(`a cell of type ${type} cannot have ${points.length} points.`);
      this.mesh.add(shape, corners?.map((corner) => points[corner]) ?? points);
    });
  }

  /** The first texture coordinates of the points, if there are any. */
  private readUvs(firstSection: string | undefined): number[] {
    const { reader } = this;
    const uvs: number[] = [];
    let section = firstSection;
    while (section && section !== 'TEXTURE_COORDINATES')
      section = this.seek(section === 'POINT_DATA' ? ['CELL_DATA', 'TEXTURE_COORDINATES'] : ['POINT_DATA']);
    if (!section) return uvs;
    reader.word('the name of the texture coordinates');
    const dimension = reader.count('the dimension of the texture coordinates');
    const type = this.beginArray();
    for (let point = 0; point < this.mesh.vertexCount; point++) {
      uvs.push(reader.uv(type), dimension > 1 ? reader.uv(type) : 0);
      if (dimension > 2) reader.skip(type, dimension - 2, 'a texture coordinate');
    }
    return uvs;
  }

  private point(type: NumberType): number {
    const point = this.reader.whole(type, "a cell's point");
    const { vertexCount } = this.mesh;
    if (point >= vertexCount)
      this.reader.fail(`a cell uses point ${point}, but the ${vertexCount} points count from 0.`);
    return point;
  }

  /** Reads the type that ends the line above an array. */
  private beginArray(): NumberType {
    const name = this.reader.word('the type of an array');
    const type = TYPES.get(name.toLowerCase()) ?? this.reader.fail(`${quote(name)} is not a type of number in VTK.`);
    this.reader.beginData();
    return type;
  }

  /** Case counts here, or an array that is named "lines" would pass for a section. */
  private seek(keywords: string[]): string | undefined {
    while (this.reader.hasMore()) {
      const word = this.reader.word('a section');
      if (keywords.includes(word)) return word;
    }
    return undefined;
  }

  private keyword(what: string): string {
    return this.reader.word(what).toUpperCase();
  }

  private expect(keyword: string, found: string | undefined): void {
    if (found === undefined) this.reader.fail(`the file ends before ${keyword}. It is incomplete.`);
    if (found !== keyword) this.reader.fail(`expected ${keyword}, but found ${quote(found)}.`);
  }
}

function forEachCell({ offsets, points }: Cells, visit: (points: number[]) => void): void {
  for (let cell = 1; cell < offsets.length; cell++) visit(points.slice(offsets[cell - 1], offsets[cell]));
}
