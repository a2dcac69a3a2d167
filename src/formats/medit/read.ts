import type { Mesh } from '../../scene/mesh.ts';
import { TextReader } from '../fields/text-reader.ts';
import { type ElementType, MeshBuilder, ONLY_TETS, type Shape } from '../mesh-builder.ts';
import { splitFileName } from '../names.ts';
import { quote } from '../text/scanner.ts';

/** `nodes` gives the first order, which has only corners, and then those of `P2`, `P3`, … or `Q2`, `Q3`, …. */
const orders = (keyword: string, letter: string, shape: Shape, nodes: number[]): [string, ElementType][] =>
  nodes.map((count, i) => [
    i === 0 ? keyword : `${keyword}${letter}${i + 1}`,
    { shape, nodes: count, corners: nodes[0] },
  ]);

const ELEMENT_TYPES = new Map([
  ...orders('edges', 'p', 'line', [2, 3, 4, 5]),
  ...orders('triangles', 'p', 'polygon', [3, 6, 10, 15]),
  ...orders('quadrilaterals', 'q', 'polygon', [4, 9, 16, 25]),
  ...orders('quadrangles', 'q', 'polygon', [4]),
  ...orders('tetrahedra', 'p', 'tet', [4, 10, 20, 35]),
  ...orders('tetrahedrons', 'p', 'tet', [4]),
]);
const OTHER_VOLUMES = /^(?:hexa?hedra|prisms|pentahedra|pyramids|polyhedra)(?:[pq]\d)?$/;

/** Reads the text form of MEDIT's format, also known as INRIA's or Gamma's. */
export function readMedit(bytes: Uint8Array, fileName: string): Mesh {
  return new MeditParser(new TextReader(bytes, fileName)).parse(splitFileName(fileName).stem);
}

class MeditParser {
  private readonly reader: TextReader;
  private readonly mesh = new MeshBuilder();
  private dimension = 3;
  /** Sections come in any order, so it is checked at the end. */
  private readonly largest = { vertex: 0, line: 0 };

  constructor(reader: TextReader) {
    this.reader = reader;
  }

  parse(name: string): Mesh {
    const { reader, mesh, largest } = this;
    const magic = reader.word('MeshVersionFormatted');
    if (magic.toLowerCase() !== 'meshversionformatted')
      reader.fail(`a MEDIT file starts with MeshVersionFormatted, but this one starts with ${quote(magic)}.`);
    reader.count('the version');
    let lastRead: string | undefined = magic;
    while (reader.hasMore()) {
      const word = reader.word('a keyword');
      if (word.toLowerCase() === 'end') break;
      if (/^[a-z]/i.test(word)) lastRead = this.readSection(word) ? word : undefined;
      else if (lastRead) reader.fail(`${lastRead} holds more than it announces: found ${quote(word)} after its end.`);
    }
    if (!mesh.hasElements) reader.fail('the file ends without any tetrahedra, polygons or edges.');
    if (largest.vertex > mesh.vertexCount) {
      const cause = `an element uses vertex ${largest.vertex}, but the file has only ${mesh.vertexCount}.`;
      reader.scanner.fail(cause, largest.line);
    }
    return mesh.build(name);
  }

  /** False for a section that is of no use here, such as Corners or Normals. */
  private readSection(word: string): boolean {
    const { reader } = this;
    const keyword = word.toLowerCase();
    const type = ELEMENT_TYPES.get(keyword);
    if (type) this.readElements(type);
    else if (keyword === 'vertices') this.readVertices();
    else if (keyword === 'dimension') {
      this.dimension = reader.count('the dimension');
      if (this.dimension !== 2 && this.dimension !== 3)
        reader.fail(`the dimension must be 2 or 3, but is ${this.dimension}.`);
    } else if (OTHER_VOLUMES.test(keyword)) {
      if (reader.count('the number of elements') > 0) reader.fail(`${word} are not supported. ${ONLY_TETS}`);
    } else if (keyword.endsWith('ordering')) {
      reader.fail(`${word} gives the nodes an order of its own, which is not supported. Save first-order elements.`);
    } else return false;
    return true;
  }

  private readVertices(): void {
    const { reader, mesh } = this;
    if (mesh.vertexCount > 0) reader.fail('the file has a second list of vertices.');
    for (let left = reader.within('vertices', reader.count('the number of vertices')); left > 0; left--) {
      reader.position('float64', mesh.positions, this.dimension);
      this.skipLabel();
    }
  }

  private readElements({ shape, nodes, corners }: ElementType): void {
    const { reader, largest } = this;
    const vertices: number[] = [];
    for (let left = reader.within('elements', reader.count('the number of elements')); left > 0; left--) {
      for (let i = 0; i < nodes; i++) {
        const vertex = reader.count("an element's vertex");
        if (vertex === 0) reader.fail('an element uses vertex 0, but MEDIT counts from 1.');
        if (vertex > largest.vertex) {
          largest.vertex = vertex;
          largest.line = reader.scanner.line;
        }
        vertices[i] = vertex - 1;
      }
      this.skipLabel();
      this.mesh.add(shape, vertices, corners);
    }
  }

  private skipLabel(): void {
    this.reader.number('int32', 'the reference that ends an entry');
  }
}
