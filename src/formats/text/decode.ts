import { InputError } from '../../scene/input-error.ts';
import { checkLimit, megabytes } from '../../scene/limits.ts';

/** The text of a file as any editor saves it, without its byte-order mark and with `\n` for every line end. */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  // A string holds a little under 2^29 characters.
  checkLimit('meshFileMB', megabytes(bytes.length), `${fileName}: its text has`);
  const text = decode(bytes);
  // ZBrush puts one zero byte on its last line. Any other is a sign of binary data or of an interrupted copy.
  const zero = text.indexOf('\0');
  if (zero >= 0 && text.slice(zero + 1).trim() !== '') {
    throw new InputError(`${fileName}: the file is damaged, or is not UTF-8 or UTF-16 text. Export it again as text.`);
  }
  // A file converted to Windows line ends twice has \r\r\n.
  const content = zero >= 0 ? text.slice(0, zero) : text;
  return content.includes('\r') ? content.replace(/\r\r?\n|\r/g, '\n') : content;
}

/** How a file begins, for telling text from binary data. */
export const startOf = (bytes: Uint8Array): string =>
  new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, 1024));

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes);
  } catch {
    // A legacy code page. They all agree on ASCII, so a wrong guess can garble a name but never a number.
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder('windows-1252').decode(bytes.subarray(hasMark ? 3 : 0));
  }
}

/** Mesh files begin with an ASCII character, so UTF-16 without a mark shows as a zero byte in the first pair. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}
