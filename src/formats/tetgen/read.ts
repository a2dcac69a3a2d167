import type { Mesh } from '../../scene/mesh.ts';
import type { ReadSibling } from '../bytes.ts';
import { MeshBuilder } from '../mesh-builder.ts';
import { splitFileName } from '../names.ts';
import { NumberedNodes } from '../numbered-nodes.ts';
import { Scanner } from '../text/scanner.ts';

/** By the nodes of an element of the first or second order. Triangle, TetGen's flat forerunner, writes the same pair. */
const CORNERS: Record<number, number> = { 4: 4, 10: 4, 3: 3, 6: 3 };

/** The `.ele` of a `.node`, or the other way round, without a folder. */
export function otherOfPair(fileName: string): string {
  const { stem, ending } = splitFileName(fileName);
  const other = ending === '.node' ? '.ele' : '.node';
  return stem + (fileName.endsWith(ending.toUpperCase()) ? other.toUpperCase() : other);
}

/** Reads a `.node` and an `.ele` file, of which `fileName` is either. */
export function readTetGen(bytes: Uint8Array, fileName: string, sibling: ReadSibling): Mesh {
  const { stem, ending } = splitFileName(fileName);
  const otherName = otherOfPair(fileName);
  const named = new Scanner(bytes, fileName);
  const other = new Scanner(sibling(otherName), fileName.slice(0, -(stem + ending).length) + otherName);
  const [nodeFile, elementFile] = ending === '.node' ? [named, other] : [other, named];
  const mesh = new MeshBuilder();
  readElements(elementFile, readNodes(nodeFile, mesh), mesh);
  return mesh.build(stem);
}

/** `count dimension attributes markers`, then `number x y z …` for each node. */
function readNodes(scanner: Scanner, { positions }: MeshBuilder): NumberedNodes {
  const [count, dimension] = readHeading(scanner, 'nodes', 3);
  if (dimension !== 2 && dimension !== 3) scanner.fail(`the dimension must be 2 or 3, but is ${dimension}.`);
  scanner.within('vertices', count);
  const nodes = new NumberedNodes();
  readLines(scanner, count, 'nodes', (number) => {
    nodes.add(number, scanner);
    positions.push(
      scanner.number('the x coordinate'),
      scanner.number('the y coordinate'),
      dimension === 3 ? scanner.number('the z coordinate') : 0,
    );
  });
  return nodes;
}

/** `count nodesPerElement attributes`, then `number nodes… …` for each element. */
function readElements(scanner: Scanner, nodes: NumberedNodes, mesh: MeshBuilder): void {
  const [count, size] = readHeading(scanner, 'elements', 4);
  scanner.within('elements', count);
  const corners = CORNERS[size] ?? scanner.fail(`a tetrahedron has 4 or 10 nodes, but these have ${size}.`);
  const vertices: number[] = [];
  readLines(scanner, count, 'elements', () => {
    for (let i = 0; i < size; i++) vertices[i] = nodes.vertexOf(scanner.integer("an element's node"), scanner);
    mesh.add(corners === 4 ? 'tet' : 'polygon', vertices, corners);
  });
}

/** Only the count is required. */
function readHeading(scanner: Scanner, what: string, usualSize: number): [count: number, size: number] {
  scanner.seekWord();
  const count = scanner.integer(`the number of ${what}`);
  if (count === 0) scanner.fail(`the file has no ${what}.`);
  const size = scanner.hasWord() ? scanner.integer(`the size of the ${what}`) : usualSize;
  scanner.skipWords();
  return [count, size];
}

/** Attributes and boundary markers, at the end of each line, are passed over. */
function readLines(scanner: Scanner, count: number, what: string, readLine: (number: number) => void): void {
  for (let line = 0; line < count; line++) {
    if (!scanner.seekWord())
      scanner.fail(`${count} ${what} are announced, but only ${line} follow. The file is incomplete.`);
    readLine(scanner.integer('the first number of a line'));
    scanner.skipWords();
  }
  if (scanner.seekWord()) scanner.fail(`${count} ${what} are announced, but more follow.`);
}
