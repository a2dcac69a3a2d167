import { InputError } from '../../scene/input-error.ts';
import type { Mesh } from '../../scene/mesh.ts';
import { splitFileName } from '../names.ts';
import { quote, Scanner } from '../text/scanner.ts';
import { MeshBuilder } from './mesh-builder.ts';

const SAVE_AS_TEXT = 'Save it as text with: gmsh FILE -save -format msh41 -o OUT.msh';

/** Reads a Gmsh text file of version 2.2 or 4.1, with every node in the file's order. */
export function readGmsh(bytes: Uint8Array, fileName: string): Mesh {
  if (/^\$MeshFormat\s+\S+\s+1\s/.test(String.fromCharCode(...bytes.subarray(0, 64)))) {
    throw new InputError(`${fileName}: binary Gmsh files are not supported yet. ${SAVE_AS_TEXT}`);
  }
  return new GmshParser(new Scanner(bytes, fileName)).parse(splitFileName(fileName).stem);
}

class GmshParser {
  private readonly scanner: Scanner;
  private readonly mesh: MeshBuilder;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
    this.mesh = new MeshBuilder((cause) => scanner.fail(cause));
  }

  parse(name: string): Mesh {
    const { scanner } = this;
    let version: 2 | 4 | undefined;
    do {
      const section = this.word('$MeshFormat');
      if (section === '$MeshFormat') version = this.readVersion();
      else if (!version && section !== '$Comments') {
        scanner.fail(`a Gmsh file starts with $MeshFormat, but this one starts with ${quote(section)}.`);
      } else if (section === '$Nodes') version === 2 ? this.readNodeList() : this.readBlocks('nodes');
      else if (section === '$Elements') version === 2 ? this.readElementList() : this.readBlocks('elements');
      else if (!section.startsWith('$'))
        scanner.fail(`expected a section such as $Nodes, but found ${quote(section)}.`);
      else {
        while (this.word(endOf(section)) !== endOf(section)) scanner.restOfLine();
        continue;
      }
      const end = this.word(endOf(section));
      if (end !== endOf(section))
        scanner.fail(`${section} holds more than it announces: found ${quote(end)} in place of its end.`);
    } while (scanner.seekWord());
    return this.mesh.build(name);
  }

  private readVersion(): 2 | 4 {
    this.scanner.seekWord();
    const version = this.scanner.number('the version');
    if (version !== 4.1 && Math.floor(version) !== 2)
      this.scanner.fail(`Gmsh version ${version} is not supported. ${SAVE_AS_TEXT}`);
    if (this.integer('the file type') !== 0)
      this.scanner.fail(`binary Gmsh files are not supported yet. ${SAVE_AS_TEXT}`);
    this.integer('the data size');
    return version === 4.1 ? 4 : 2;
  }

  /** Version 2: a line `tag x y z` for each node. */
  private readNodeList(): void {
    for (let left = this.integer('the number of nodes'); left > 0; left--) {
      this.mesh.addNodeTag(this.integer('a node tag'));
      this.readPosition();
    }
  }

  /** Version 2: a line `id type tagCount tags… nodes…` for each element. */
  private readElementList(): void {
    let omitsTags: boolean | undefined;
    for (let left = this.integer('the number of elements'); left > 0; left--) {
      this.integer('an element number');
      const type = this.mesh.elementType(this.scanner.integer('the element type'));
      const tagCount = this.scanner.integer('the number of tags');
      const numbers: number[] = [];
      while (this.scanner.hasWord()) numbers.push(this.scanner.number('a tag or node'));
      // Some files announce tags and carry none. That must hold throughout, or a short line would pass for one.
      omitsTags ??= tagCount > 0 && numbers.length === type.nodes;
      const tags = omitsTags ? 0 : tagCount;
      if (numbers.length !== tags + type.nodes) {
        this.scanner.fail(`the element needs ${tags} tags and ${type.nodes} nodes, but has ${numbers.length} numbers.`);
      }
      this.mesh.addElement(type, numbers.slice(tags));
    }
  }

  /** Version 4: both sections are a header, then a block for each entity of the model. */
  private readBlocks(what: 'nodes' | 'elements'): void {
    const blocks = this.integer('the number of blocks');
    const announced = this.integer(`the number of ${what}`);
    const headerLine = this.scanner.line;
    this.integer('the smallest tag');
    this.integer('the largest tag');
    let total = 0;
    for (let block = 0; block < blocks; block++) {
      const dimension = this.integer("a block's dimension");
      this.scanner.number("a block's entity");
      const kind = this.integer("a block's type");
      const count = this.integer(`a block's number of ${what}`);
      if (what === 'nodes') this.readNodeBlock(count, kind === 0 ? 0 : dimension);
      else this.readElementBlock(count, kind);
      total += count;
    }
    if (total !== announced) this.scanner.fail(`${announced} ${what} are announced, but ${total} follow.`, headerLine);
  }

  /** All the tags, then all the positions, each followed by its coordinates on a curve or surface if it has any. */
  private readNodeBlock(count: number, parameters: number): void {
    for (let node = 0; node < count; node++) this.mesh.addNodeTag(this.integer('a node tag'));
    for (let node = 0; node < count; node++) {
      this.scanner.seekWord();
      this.readPosition();
      for (let i = 0; i < parameters; i++) this.scanner.number('a parametric coordinate');
    }
  }

  private readElementBlock(count: number, typeNumber: number): void {
    const type = this.mesh.elementType(typeNumber);
    const nodes: number[] = [];
    for (let element = 0; element < count; element++) {
      this.integer('an element number');
      for (let i = 0; i < type.nodes; i++) nodes[i] = this.scanner.integer("an element's node");
      this.mesh.addElement(type, nodes);
    }
  }

  private readPosition(): void {
    const { scanner } = this;
    this.mesh.positions.push(
      scanner.number('the x coordinate'),
      scanner.number('the y coordinate'),
      scanner.number('the z coordinate'),
    );
  }

  private word(what: string): string {
    this.scanner.seekWord();
    return this.scanner.word(what);
  }

  private integer(what: string): number {
    this.scanner.seekWord();
    return this.scanner.integer(what);
  }
}

const endOf = (section: string): string => `$End${section.slice(1)}`;
