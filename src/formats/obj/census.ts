import { checkLimit } from '../../scene/limits.ts';
import { checkSize } from '../../scene/mesh-size.ts';
import type { ByteSource } from '../bytes.ts';

const CHUNK_BYTES = 2 ** 20;
const [NEWLINE, RETURN, SPACE, HASH, BACKSLASH] = [0x0a, 0x0d, 0x20, 0x23, 0x5c];

/** A keyword as a number, with a byte for each letter. */
const codeOf = (keyword: string): number => [...keyword].reduce((code, letter) => 256 * code + letter.charCodeAt(0), 0);
const [VERTEX, UV, FACE, OLD_FACE, LINE, SEGMENT, POINTS] = ['v', 'vt', 'f', 'fo', 'l', 's', 'p'].map(codeOf);

/** OBJ announces no counts. This counts its statements piece by piece, so that a file past a limit is never held. */
export function checkObjSize(source: ByteSource, fileName: string): void {
  const census = new Census();
  const subject = `${fileName}: it has at least`;
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES) {
    census.take(source.read(offset, Math.min(CHUNK_BYTES, source.size - offset)));
    checkSize(census, subject);
    checkLimit('uvs', census.uvs, subject);
  }
}

class Census {
  vertices = 0;
  elements = 0;
  uvs = 0;
  private keyword = 0;
  /** Those of this line that have begun. */
  private words = 0;
  private isInWord = false;
  private isInComment = false;
  private isContinued = false;

  take(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === NEWLINE || byte === RETURN) this.endLine();
      // Passing over zeros reads UTF-16 too.
      else if (byte === 0 || this.isInComment) continue;
      else if (byte <= SPACE) this.isInWord = false;
      else if (byte === BACKSLASH) this.isContinued = true;
      else if (byte === HASH) this.isInComment = true;
      else {
        if (!this.isInWord) this.beginWord();
        if (this.words === 1) this.keyword = (256 * this.keyword + byte) & 0xffffff;
      }
    }
  }

  private beginWord(): void {
    const { keyword } = this;
    const place = this.words++;
    this.isInWord = true;
    this.isContinued = false;
    if (keyword === VERTEX) this.vertices += Number(place === 1);
    else if (keyword === UV) this.uvs += Number(place === 1);
    else if (keyword === FACE || keyword === OLD_FACE) this.elements += Number(place >= 3);
    else if (keyword === LINE || keyword === SEGMENT) this.elements += Number(place >= 2);
    else if (keyword === POINTS) this.elements++;
  }

  private endLine(): void {
    this.isInWord = this.isInComment = false;
    if (!this.isContinued) this.keyword = this.words = 0;
  }
}
