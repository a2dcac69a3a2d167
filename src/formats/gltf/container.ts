import type { z } from 'zod';
import { valueAt } from '../../scene/document.ts';
import { InputError } from '../../scene/input-error.ts';
import { checkJsonSize } from '../../scene/json-size.ts';
import { checkLimit, type LimitName, megabytes } from '../../scene/limits.ts';
import type { ReadSibling } from '../bytes.ts';
import { decodeText } from '../text/decode.ts';
import { type Document, documentSchema, headSchema } from './document.ts';

// A GLB file is "glTF", the version and the file's length, and then chunks, each with a length and a type before it.
const GLB_MAGIC = 'glTF';
const GLB_HEADER = 12;
const CHUNK_HEADER = 8;

const AGAIN = 'Export it again without compression, or run: npx @gltf-transform/cli copy IN.glb OUT.glb';
const COMPRESSIONS = new Map([
  ['KHR_draco_mesh_compression', 'Draco'],
  ['EXT_meshopt_compression', 'meshopt'],
  ['KHR_meshopt_compression', 'meshopt'],
]);
/** Extensions that are read, or that change only how things look. */
const HARMLESS = /^(KHR_mesh_quantization|EXT_mesh_gpu_instancing)$|_(materials?|texture|lights|techniques?)_/;

const DATA_URI = /^data:/i;
const ELSEWHERE = /^([a-z][a-z0-9+.-]*:|[/\\])/i;

type Lists = { [Key in keyof Document as Document[Key] extends unknown[] ? Key : never]: Document[Key] };

/** The JSON of a `.gltf` or `.glb` file, and its buffers, which are loaded when first asked for. */
export class Container {
  readonly document: Document;
  /** The bytes of the file and of the buffers loaded so far. */
  size: number;
  private readonly fileName: string;
  private readonly sibling: ReadSibling;
  private readonly buffers = new Map<number, Uint8Array>();
  private readonly binary: Uint8Array | undefined;

  constructor(bytes: Uint8Array, fileName: string, sibling: ReadSibling) {
    this.fileName = fileName;
    this.sibling = sibling;
    this.size = bytes.length;
    const isBinary = GLB_MAGIC.startsWith(String.fromCharCode(...bytes.subarray(0, 4)));
    const chunks = isBinary ? this.chunksOf(bytes) : new Map([['JSON', bytes]]);
    this.binary = chunks.get('BIN\0');
    const json = this.parse(chunks.get('JSON') ?? this.damaged('it has no JSON chunk'));
    const { asset, extensionsRequired } = this.validate(headSchema, json);
    if (!/^2(\.|$)/.test(asset.version)) this.refuseVersion(asset.version);
    for (const extension of extensionsRequired) {
      if (COMPRESSIONS.has(extension))
        this.refuse(`its meshes are compressed with ${COMPRESSIONS.get(extension)}. ${AGAIN}`);
      if (!HARMLESS.test(extension))
        this.refuse(`it needs the extension ${extension}, which Pliant does not read. Export it again without that.`);
    }
    const nodes = valueAt(json, ['nodes']);
    if (Array.isArray(nodes)) this.within('nodes', nodes.length);
    this.document = this.validate(documentSchema, json);
  }

  /** An entry of one of the document's lists. */
  get<Key extends keyof Lists>(key: Key, index: number): Lists[Key][number] {
    const entries: Lists[Key] = (this.document as Lists)[key];
    return entries[index] ?? this.damaged(`it refers to ${key}[${index}], which it does not have`);
  }

  buffer(index: number): Uint8Array {
    const bytes = this.buffers.get(index) ?? this.load(index);
    this.buffers.set(index, bytes);
    return bytes;
  }

  /** The files that hold its buffers. */
  get siblings(): string[] {
    const uris = this.document.buffers.flatMap(({ uri }) => uri ?? []);
    return uris
      .filter((uri) => !DATA_URI.test(uri))
      .map(unescaped)
      .filter((name) => !ELSEWHERE.test(name));
  }

  within(limit: LimitName, count: number): void {
    checkLimit(limit, count, `${this.fileName}: it has at least`);
  }

  damaged(cause: string): never {
    return this.refuse(`the glTF file is damaged: ${cause}.`);
  }

  refuse(cause: string): never {
    throw new InputError(`${this.fileName}: ${cause}`);
  }

  private incomplete(cause: string): never {
    return this.refuse(`the glTF file is incomplete: ${cause}. Copy or export it again.`);
  }

  private refuseVersion(version: string | number): never {
    return this.refuse(`this is glTF ${version}. Export it again as glTF 2.0.`);
  }

  private load(index: number): Uint8Array {
    const { uri, byteLength } = this.get('buffers', index);
    const bytes = uri === undefined ? this.binary : this.bytesAt(uri);
    if (!bytes) return this.damaged(`buffers[${index}] has no data`);
    if (bytes.length < byteLength) {
      const name = uri === undefined || DATA_URI.test(uri) ? `buffers[${index}]` : unescaped(uri);
      this.incomplete(`${name} has ${bytes.length} of its ${byteLength} bytes`);
    }
    this.size += bytes.length;
    if (uri !== undefined) this.within('bufferMB', megabytes(this.size));
    return bytes;
  }

  private bytesAt(uri: string): Uint8Array {
    if (DATA_URI.test(uri)) {
      const comma = uri.indexOf(',');
      const data = uri.slice(comma + 1);
      // The decoder would skip a stray character, and shift every number after it.
      if (!uri.slice(0, comma).endsWith(';base64') || /[^\w+/=\s-]/.test(data))
        this.damaged('a buffer is not valid Base64');
      return Buffer.from(data, 'base64');
    }
    const name = unescaped(uri);
    if (ELSEWHERE.test(name)) {
      this.refuse(
        `its data is at ${uri}, and Pliant reads only files that are named relative to it. ` +
          'Put that file beside it and give its name as the "uri", or export a .glb.',
      );
    }
    return this.sibling(name);
  }

  /** The first chunk of each type. */
  private chunksOf(bytes: Uint8Array): Map<string, Uint8Array> {
    if (bytes.length < GLB_HEADER) this.incomplete(`it has only ${bytes.length} bytes`);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const [version, end] = [4, 8].map((at) => view.getUint32(at, true));
    if (version !== 2) this.refuseVersion(version);
    if (end > bytes.length) this.incomplete(`it has ${bytes.length} of its ${end} bytes`);
    const chunks = new Map<string, Uint8Array>();
    for (let at = GLB_HEADER; at + CHUNK_HEADER <= end; ) {
      const start = at + CHUNK_HEADER;
      const type = String.fromCharCode(...bytes.subarray(at + 4, start));
      at = start + view.getUint32(at, true);
      if (at > end) this.damaged('a chunk is longer than the file');
      if (!chunks.has(type)) chunks.set(type, bytes.subarray(start, at));
    }
    return chunks;
  }

  private parse(bytes: Uint8Array): unknown {
    // Some programs pad the JSON chunk with zeros in place of spaces.
    const isPadded = bytes[1] !== 0 && bytes[0] === 0x7b;
    const text = decodeText(
      isPadded ? bytes.subarray(0, bytes.findLastIndex(Boolean) + 1) : bytes,
      this.fileName,
    ).trim();
    if (!text.startsWith('{')) this.refuse('this is not a glTF file: it is neither JSON nor starts with "glTF".');
    checkJsonSize(text, this.fileName);
    try {
      return JSON.parse(text);
    } catch (error) {
      return this.refuse(
        `the glTF file is incomplete or damaged: its JSON is not valid (${(error as Error).message.replace(/\s+/g, ' ')}).`,
      );
    }
  }

  private validate<Schema extends z.ZodType>(schema: Schema, json: unknown): z.output<Schema> {
    const { data, error } = schema.safeParse(json);
    if (error) this.damaged(`${error.issues[0].path.join('.')}: ${error.issues[0].message}`);
    return data;
  }
}

/** Some programs write a name as it is, with a bare % in it. */
function unescaped(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
