import { InputError } from '../../scene/input-error.ts';
import type { Mesh } from '../../scene/mesh.ts';
import { BinaryReader } from '../fields/binary-reader.ts';
import { TextReader } from '../fields/text-reader.ts';
import { safeNames, splitFileName } from '../names.ts';
import { startOf } from '../text/decode.ts';
import { quote } from '../text/scanner.ts';

const TITLE_SIZE = 80;
const HEADER_SIZE = 84;
const TRIANGLE_SIZE = 50;

/** Every corner is a vertex of its own. Normals are passed over: the order of the corners tells the outside. */
interface Solid {
  name: string;
  positions: number[];
  faceSizes: number[];
}

/** One mesh for each solid. */
export function readStlSolids(bytes: Uint8Array, fileName: string): Mesh[] {
  const solids = readSolids(bytes, fileName);
  const names = safeNames(solids.map(({ name }) => name || splitFileName(fileName).stem));
  return solids.map((solid, i) => meshOf(names[i], [solid]));
}

export function readWholeStl(bytes: Uint8Array, fileName: string): Mesh {
  return meshOf(splitFileName(fileName).stem, readSolids(bytes, fileName));
}

function meshOf(name: string, solids: Solid[]): Mesh {
  const joined = (list: 'positions' | 'faceSizes'): number[] =>
    solids.length === 1 ? solids[0][list] : solids.flatMap((solid) => solid[list]);
  const positions = new Float64Array(joined('positions'));
  const faceVertices = new Uint32Array(positions.length / 3).map((_, corner) => corner);
  return { name, positions, faceSizes: new Uint32Array(joined('faceSizes')), faceVertices };
}

function readSolids(bytes: Uint8Array, fileName: string): Solid[] {
  const all = isBinary(bytes) ? [readBinary(bytes, fileName)] : readText(new TextReader(bytes, fileName));
  const solids = all.filter(({ faceSizes }) => faceSizes.length > 0);
  if (solids.length === 0) throw new InputError(`${fileName}: the file has no triangles.`);
  return solids;
}

/** The word "solid" tells nothing, since binary titles often start with it. But the count has a zero byte. */
function isBinary(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_SIZE) return false;
  const count = new DataView(bytes.buffer, bytes.byteOffset).getUint32(TITLE_SIZE, true);
  return bytes.length === HEADER_SIZE + TRIANGLE_SIZE * count || startOf(bytes).includes('\0');
}

function readBinary(bytes: Uint8Array, fileName: string): Solid {
  const reader = new BinaryReader(bytes, fileName, true);
  reader.at = TITLE_SIZE;
  const count = reader.whole('uint32', 'the number of triangles');
  reader.within('vertices', 3 * count);
  const room = Math.floor((bytes.length - HEADER_SIZE) / TRIANGLE_SIZE);
  if (count > room) reader.fail(`${count} triangles are announced, but only ${room} follow. The file is incomplete.`);
  const positions: number[] = [];
  for (let triangle = 0; triangle < count; triangle++) {
    reader.skip('float32', 3, 'a normal');
    for (let corner = 0; corner < 3; corner++) reader.position('float32', positions);
    reader.skip('uint16', 1, 'an attribute');
  }
  if (count < room && reader.hasMore()) reader.fail(`${count} triangles are announced, but the file holds ${room}.`);
  return { name: '', positions, faceSizes: new Array(count).fill(3) };
}

function readText(reader: TextReader): Solid[] {
  const solids: Solid[] = [];
  while (reader.hasMore()) {
    expectKeyword(reader, keywordOf(reader, '"solid"'), 'solid');
    const solid: Solid = { name: reader.line(), positions: [], faceSizes: [] };
    for (;;) {
      const keyword = keywordOf(reader, '"endsolid"');
      if (keyword.startsWith('endsolid')) break;
      if (keyword === 'color') reader.line();
      else {
        expectKeyword(reader, keyword, 'facet');
        readFacet(reader, solid);
      }
    }
    reader.line();
    reader.within('nodes', solids.push(solid));
  }
  return solids;
}

function readFacet(reader: TextReader, { positions, faceSizes }: Solid): void {
  const next = (): string => keywordOf(reader, 'the end of a facet');
  let keyword = next();
  // "normal" and its three numbers, which some programs leave out.
  for (let skipped = 0; skipped < 4 && keyword !== 'outer'; skipped++) keyword = next();
  expectKeyword(reader, keyword, 'outer');
  expectKeyword(reader, next(), 'loop');
  let corners = 0;
  for (keyword = next(); keyword === 'vertex'; keyword = next(), corners++) reader.position('float64', positions);
  expectKeyword(reader, keyword, corners < 3 ? 'vertex' : 'endloop');
  expectKeyword(reader, next(), 'endfacet');
  faceSizes.push(corners);
}

/** In lower case, and with "end loop" as one word. */
function keywordOf(reader: TextReader, what: string): string {
  const word = reader.word(what).toLowerCase();
  return word === 'end' ? word + reader.word(what).toLowerCase() : word;
}

function expectKeyword(reader: TextReader, found: string, expected: string): void {
  if (found !== expected) reader.fail(`expected "${expected}", but found ${quote(found)}.`);
}
