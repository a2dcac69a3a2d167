import { InputError } from '../../scene/input-error.ts';
import { parseInteger, quote, Scanner } from '../text/scanner.ts';

/** The material name that stands for none, as in Blender's files. */
export const NO_MATERIAL = '(null)';
export const NO_GROUP = 'default';
export const NO_UV = -1;

/** The face sets that apply to a run of faces. */
export interface Membership {
  material?: string;
  groups: string[];
}

/** The statements of an OBJ file, with indices 0-based and counted through the whole file. */
export interface ObjFile {
  positions: number[];
  uvs: number[];
  /** Face f has the corners from `faceStarts[f]` up to `faceStarts[f + 1]`. */
  faceStarts: number[];
  cornerVertices: number[];
  cornerUvs: number[];
  memberships: Membership[];
  /** Two vertices for each segment. */
  segmentEnds: number[];
  points: number[];
  /** Three vertices and a share for each stitch. */
  stitchVertices: number[];
  stitchShares: number[];
  objects: {
    name: string;
    firstVertex: number;
    firstFace: number;
    firstEnd: number;
    firstPoint: number;
    firstStitch: number;
  }[];
}

export function parseObj(bytes: Uint8Array, fileName: string): ObjFile {
  const file = new ObjParser(new Scanner(bytes, fileName)).parse();
  if (file.positions.length === 0) throw new InputError(`${fileName}: the file has no vertices ("v" lines).`);
  return file;
}

/** An index may point ahead, so only the largest is checked, once the whole list is known. */
class IndexRange {
  largest = 0;
  line = 0;
  user = '';

  /** Gives it counted from 0. One that does not fit 32 bits is refused at the end, as too large. */
  use(index: number, user: string, line: number): number {
    if (index > this.largest) {
      this.largest = index;
      this.user = user;
      this.line = line;
    }
    return (index - 1) | 0;
  }
}

class ObjParser {
  private readonly file: ObjFile = {
    positions: [],
    uvs: [],
    faceStarts: [0],
    cornerVertices: [],
    cornerUvs: [],
    memberships: [],
    segmentEnds: [],
    points: [],
    stitchVertices: [],
    stitchShares: [],
    objects: [],
  };
  private membership: Membership = { groups: [] };
  private readonly ranges = { vertex: new IndexRange(), UV: new IndexRange(), stitch: new IndexRange() };
  private readonly indices = new Float64Array(3);
  private readonly scanner: Scanner;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  parse(): ObjFile {
    while (this.scanner.seekWord()) this.readStatement(this.scanner.word('a keyword'));
    for (const kind of ['vertex', 'UV'] as const) {
      const { largest, line, user } = this.ranges[kind];
      const count = this.count(kind);
      if (largest > count) this.scanner.fail(`${user} uses ${kind} ${largest}, but the file has only ${count}.`, line);
    }
    const { largest, line } = this.ranges.stitch;
    const last = this.count('vertex') - 1;
    if (largest - 1 > last)
      this.scanner.fail(`a stitch uses vertex ${largest - 1}, but stitches count the file's from 0 to ${last}.`, line);
    return this.file;
  }

  private readStatement(keyword: string): void {
    const { scanner, file } = this;
    if (keyword === 'v') this.readVertex();
    else if (keyword === 'vt') this.readUv();
    else if (keyword === 'f' || keyword === 'fo') this.readFace();
    else if (keyword === 'l') this.readLine(scanner.word("a line's first vertex"));
    else if (keyword === 's') this.readSegment();
    else if (keyword === 'p') this.readPoints();
    else if (keyword === 'stitch') this.readStitch();
    else if (keyword === 'g') this.readGroups();
    else if (keyword === 'usemtl') {
      const name = scanner.restOfLine();
      this.membership = { ...this.membership, material: name === '' || name === NO_MATERIAL ? undefined : name };
    } else if (keyword === 'o') {
      scanner.within('nodes', file.objects.length + 1);
      file.objects.push({
        name: scanner.restOfLine(),
        firstVertex: this.count('vertex'),
        firstFace: file.memberships.length,
        firstEnd: file.segmentEnds.length,
        firstPoint: file.points.length,
        firstStitch: file.stitchShares.length,
      });
    } else if (keyword === 'surf') {
      scanner.fail('free-form surfaces are not supported. Convert them to polygons and export again.');
    } else if (keyword === 'call') {
      scanner.fail('"call" takes in another file, which is not supported. Export all of it as one file.');
    } else if (keyword === 'vn' || /^(?:[a-z_]+|curv2)$/.test(keyword)) {
      // Normals, and the statements that other tools add for themselves.
      scanner.skipWords();
    } else {
      // Skipping what may be a mangled "v" would shift every index after it.
      scanner.fail(`${quote(keyword)} is not an OBJ statement. A line starts with a lower-case keyword and a space.`);
    }
  }

  private readVertex(): void {
    const { scanner } = this;
    this.file.positions.push(
      scanner.number('the x coordinate'),
      scanner.number('the y coordinate'),
      scanner.number('the z coordinate'),
    );
    let extras = 0;
    for (; scanner.hasWord(); extras++) scanner.number("a vertex's weight or colour");
    if (extras === 2 || extras > 4) {
      scanner.fail(`a vertex has x, y, z and at most a weight and a colour, but this one has ${3 + extras} numbers.`);
    }
  }

  private readUv(): void {
    const { scanner } = this;
    const u = scanner.number('the u coordinate');
    const v = scanner.hasWord() ? scanner.number('the v coordinate') : 0;
    if (!Number.isFinite(Math.fround(u) + Math.fround(v))) scanner.fail('a UV is too large for single precision.');
    this.file.uvs.push(u, v);
    while (scanner.hasWord()) scanner.number('the w coordinate');
  }

  private readGroups(): void {
    const groups: string[] = [];
    while (this.scanner.hasWord()) this.scanner.within('groupsOfFace', groups.push(this.scanner.word('a group name')));
    this.membership = { ...this.membership, groups: groups.filter((name) => name !== NO_GROUP) };
  }

  /** Each corner is `v`, `v/vt`, `v//vn` or `v/vt/vn`. */
  private readFace(): void {
    const { scanner, file } = this;
    let corners = 0;
    let cornersWithUv = 0;
    for (; corners < 3 || scanner.hasWord(); corners++) {
      if (!this.readUsualCorner()) this.readCorner();
      if (file.cornerUvs[file.cornerUvs.length - 1] !== NO_UV) cornersWithUv++;
    }
    if (cornersWithUv > 0 && cornersWithUv < corners) scanner.fail('only some corners of this face have a UV.');
    file.faceStarts.push(file.cornerVertices.length);
    file.memberships.push(this.membership);
  }

  /** Positive indices, which make up most of a large file, are read in place. */
  private readUsualCorner(): boolean {
    const { scanner, file, ranges, indices } = this;
    if (!scanner.takeSlashed(indices)) return false;
    file.cornerVertices.push(ranges.vertex.use(indices[0], 'a face', scanner.line));
    file.cornerUvs.push(indices[1] > 0 ? ranges.UV.use(indices[1], 'a face', scanner.line) : NO_UV);
    return true;
  }

  private readCorner(): void {
    const corner = this.scanner.word("a face's third corner");
    const vertexEnd = fieldEnd(corner, 0);
    const uvEnd = fieldEnd(corner, vertexEnd + 1);
    this.file.cornerVertices.push(this.resolve('vertex', corner, 0, vertexEnd));
    this.file.cornerUvs.push(uvEnd > vertexEnd + 1 ? this.resolve('UV', corner, vertexEnd + 1, uvEnd) : NO_UV);
  }

  private readLine(first: string): void {
    const vertexOf = (word: string): number => this.resolve('vertex', word, 0, fieldEnd(word, 0), 'a line');
    let from = vertexOf(first);
    do {
      const to = vertexOf(this.scanner.word("a line's second vertex"));
      this.file.segmentEnds.push(from, to);
      from = to;
    } while (this.scanner.hasWord());
  }

  /** `s i j` is a segment in IPC's files. With one word, it is a smoothing group. */
  private readSegment(): void {
    const first = this.scanner.hasWord() ? this.scanner.word('a vertex') : '';
    if (this.scanner.hasWord()) this.readLine(first);
  }

  private readPoints(): void {
    while (this.scanner.hasWord()) {
      const word = this.scanner.word('a vertex');
      this.file.points.push(this.resolve('vertex', word, 0, word.length, 'a point'));
    }
  }

  /** `stitch a b c t` sews a to the point (1 - t) b + t c. Unlike all other indices, these count from 0. */
  private readStitch(): void {
    const { scanner, file } = this;
    for (let corner = 0; corner < 3; corner++) {
      const word = scanner.word("a stitch's vertex");
      const index = parseInteger(word, 0, word.length);
      if (!(index >= 0)) scanner.fail(`a stitch counts vertices from 0, and ${quote(word)} is no such number.`);
      file.stitchVertices.push(this.ranges.stitch.use(index + 1, 'a stitch', scanner.line));
    }
    const share = scanner.number("a stitch's share of its edge");
    if (share < 0 || share > 1) scanner.fail(`a stitch's share of its edge must be from 0 to 1, not ${share}.`);
    scanner.within('elements', file.stitchShares.push(share));
    scanner.skipWords();
  }

  /** Indices count from 1, or back from the latest entry if negative. */
  private resolve(kind: 'vertex' | 'UV', corner: string, start: number, end: number, user = 'a face'): number {
    const index = parseInteger(corner, start, end);
    if (index > 0) return this.ranges[kind].use(index, user, this.scanner.line);
    const count = this.count(kind);
    if (index < 0 && count + index >= 0) return count + index;
    if (index < 0) this.scanner.fail(`${user} uses ${kind} ${index}, but only ${count} come before it.`);
    if (index === 0) this.scanner.fail(`${user} uses ${kind} 0, but OBJ counts from 1.`);
    return this.scanner.fail(`the ${kind} index in ${quote(corner)} is not a whole number.`);
  }

  private count(kind: 'vertex' | 'UV'): number {
    return kind === 'vertex' ? this.file.positions.length / 3 : this.file.uvs.length / 2;
  }
}

function fieldEnd(corner: string, start: number): number {
  const slash = corner.indexOf('/', start);
  return slash < 0 ? corner.length : slash;
}
