import type { Mesh } from '../../scene/mesh.ts';
import { BinaryReader } from '../fields/binary-reader.ts';
import type { FieldReader, NumberType } from '../fields/field-reader.ts';
import { TextReader } from '../fields/text-reader.ts';
import { type ElementType, MeshBuilder, ONLY_TETS } from '../mesh-builder.ts';
import { splitFileName } from '../names.ts';
import { NumberedNodes } from '../numbered-nodes.ts';
import { startOf } from '../text/decode.ts';
import { quote, type Scanner } from '../text/scanner.ts';
import { ELEMENT_TYPES } from './element-types.ts';

/** The number 1 that follows the format line of a binary file, as it looks in the other byte order. */
const SWAPPED_ONE = 0x01000000;

/** Reads a Gmsh file of version 2.2 or 4.1, text or binary, with every node in the file's order. */
export function readGmsh(bytes: Uint8Array, fileName: string): Mesh {
  const isBinary = /\$MeshFormat\s+\S+\s+1\s/.test(startOf(bytes));
  const reader = isBinary ? new BinaryReader(bytes, fileName, true) : new TextReader(bytes, fileName);
  return new GmshParser(reader).parse(splitFileName(fileName).stem);
}

class GmshParser {
  private readonly reader: FieldReader;
  private readonly mesh = new MeshBuilder();
  private readonly nodes = new NumberedNodes();
  private readonly corners: number[] = [];
  private version: 2 | 4 | undefined;
  /** Of counts and tags. The format line gives its size in version 4. */
  private sizeType: NumberType = 'int32';
  /** Of coordinates. The format line gives its size in version 2. */
  private realType: NumberType = 'float64';

  constructor(reader: FieldReader) {
    this.reader = reader;
  }

  parse(name: string): Mesh {
    do this.readSection(this.reader.word('$MeshFormat'));
    while (this.reader.hasMore());
    if (!this.mesh.hasElements) this.reader.fail('the file ends without any tetrahedra or polygons.');
    return this.mesh.build(name);
  }

  private readSection(section: string): void {
    const { reader, version } = this;
    const end = `$End${section.slice(1)}`;
    if (section === '$MeshFormat') this.readFormat();
    else if (!version && section !== '$Comments') {
      reader.fail(`a Gmsh file starts with $MeshFormat, but this one starts with ${quote(section)}.`);
    } else if (section === '$Nodes') version === 2 ? this.readNodeList() : this.readBlocks('nodes');
    else if (section === '$Elements') version === 2 ? this.readElementList() : this.readBlocks('elements');
    else if (!section.startsWith('$')) reader.fail(`expected a section such as $Nodes, but found ${quote(section)}.`);
    else {
      // Binary data may run straight into the end mark.
      while (!reader.word(end).endsWith(end)) if (reader instanceof TextReader) reader.line();
      return;
    }
    const found = reader.word(end);
    if (found !== end)
      reader.fail(`${section} holds more than it announces: found ${quote(found)} in place of its end.`);
  }

  private readFormat(): void {
    const { reader } = this;
    const version = reader.word('the version');
    if (!/^(?:4\.10*|2(?:\.\d*)?)$/.test(version)) {
      const advice = 'Convert it with: gmsh FILE -save -format msh41 -o OUT.msh';
      reader.fail(`Gmsh version ${quote(version)} is not supported, only 2.2 and 4.1. ${advice}`);
    }
    this.version = version.startsWith('4') ? 4 : 2;
    const fileType = reader.count('the file type');
    const size = reader.count('the data size');
    if (!(reader instanceof BinaryReader)) {
      if (fileType !== 0) reader.fail(`the file type is ${fileType}, but that of a text file is 0.`);
      return;
    }
    if (size !== 4 && size !== 8) reader.fail(`the data size must be 4 or 8, but is ${size}.`);
    if (this.version === 4) this.sizeType = size === 4 ? 'uint32' : 'uint64';
    else this.realType = size === 4 ? 'float32' : 'float64';
    reader.beginData();
    const one = reader.number('int32', 'the mark of the byte order');
    if (one === SWAPPED_ONE) reader.isLittleEndian = false;
    else if (one !== 1)
      reader.fail('the format line announces binary data, but the mark of its byte order is missing.');
  }

  /** Version 2: `tag x y z` for each node. */
  private readNodeList(): void {
    const { reader } = this;
    const count = reader.within('vertices', reader.count('the number of nodes'));
    reader.beginData();
    for (let node = 0; node < count; node++) {
      this.nodes.add(this.size('a node tag'), reader);
      reader.position(this.realType, this.mesh.positions);
    }
  }

  private readElementList(): void {
    const { reader } = this;
    const count = reader.within('elements', reader.count('the number of elements'));
    reader.beginData();
    if (reader instanceof TextReader) this.readElementLines(reader.scanner, count);
    else this.readElementRuns(count);
  }

  /** Version 2 as text: a line `id type tagCount tags… nodes…` for each element. */
  private readElementLines(scanner: Scanner, count: number): void {
    let omitsTags: boolean | undefined;
    for (let element = 0; element < count; element++) {
      this.size('an element number');
      const type = this.elementType(scanner.integer('the element type'));
      const tagCount = scanner.integer('the number of tags');
      const numbers: number[] = [];
      while (scanner.hasWord()) numbers.push(scanner.number('a tag or node'));
      // Some files announce tags and carry none. That must hold throughout, or a short line would pass for one.
      omitsTags ??= tagCount > 0 && numbers.length === type.nodes;
      const tags = omitsTags ? 0 : tagCount;
      if (numbers.length !== tags + type.nodes) {
        scanner.fail(`the element needs ${tags} tags and ${type.nodes} nodes, but has ${numbers.length} numbers.`);
      }
      this.addElement(type, numbers.slice(tags));
    }
  }

  /** Version 2 in binary: `type count tagCount` heads each run of elements, which are `id tags… nodes…`. */
  private readElementRuns(announced: number): void {
    for (let left = announced; left > 0; ) {
      const type = this.elementType(this.size('the element type'));
      const count = this.size('the length of a run of elements');
      if (count > left) this.reader.fail(`${announced} elements are announced, but more follow.`);
      this.readElements(type, count, this.size('the number of tags'));
      left -= count;
    }
  }

  /** Version 4: both sections are a header, then a block for each entity of the model. */
  private readBlocks(what: 'nodes' | 'elements'): void {
    const { reader } = this;
    reader.beginData();
    const blocks = this.size('the number of blocks');
    const limit = what === 'nodes' ? 'vertices' : 'elements';
    const announced = reader.within(limit, this.size(`the number of ${what}`));
    reader.skip(this.sizeType, 2, 'the range of tags');
    let total = 0;
    for (let block = 0; block < blocks; block++) {
      const dimension = reader.whole('int32', "a block's dimension");
      reader.number('int32', "a block's entity");
      const kind = reader.whole('int32', "a block's type");
      const count = this.size(`a block's number of ${what}`);
      total = reader.within(limit, total + count);
      if (what === 'nodes') this.readNodeBlock(count, kind === 0 ? 0 : dimension);
      else this.readElements(this.elementType(kind), count, 0);
    }
    if (total !== announced) reader.fail(`${announced} ${what} are announced, but ${total} follow.`);
  }

  /** All the tags, then all the positions, each followed by its coordinates on a curve or surface if it has any. */
  private readNodeBlock(count: number, parameters: number): void {
    const { reader } = this;
    for (let node = 0; node < count; node++) this.nodes.add(this.size('a node tag'), reader);
    for (let node = 0; node < count; node++) {
      reader.position(this.realType, this.mesh.positions);
      for (let i = 0; i < parameters; i++) reader.number(this.realType, 'a parametric coordinate');
    }
  }

  private readElements(type: ElementType, count: number, tagCount: number): void {
    const nodeTags: number[] = [];
    for (let element = 0; element < count; element++) {
      this.size('an element number');
      this.reader.skip('int32', tagCount, "an element's tags");
      for (let i = 0; i < type.nodes; i++) nodeTags[i] = this.size("an element's node");
      this.addElement(type, nodeTags);
    }
  }

  /** Points and lines only mark the corners and curves of the model. */
  private addElement({ shape, corners }: ElementType, nodeTags: readonly number[]): void {
    if (shape === 'points' || shape === 'line') return;
    for (let i = 0; i < corners; i++) this.corners[i] = this.nodes.vertexOf(nodeTags[i], this.reader);
    this.mesh.add(shape, this.corners, corners);
  }

  private elementType(number: number): ElementType {
    return ELEMENT_TYPES.get(number) ?? this.reader.fail(`elements of type ${number} are not supported. ${ONLY_TETS}`);
  }

  private size(what: string): number {
    return this.reader.whole(this.sizeType, what);
  }
}
