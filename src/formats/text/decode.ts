import { InputError } from '../../scene/input-error.ts';

/** The text of a file as any editor saves it, without its byte-order mark and with `\n` for every line end. */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  const text = decode(bytes);
  // ZBrush puts one zero byte on its last line. Any other is a sign of binary data or of an interrupted copy.
  const zero = text.indexOf('\0');
  if (zero >= 0 && text.slice(zero + 1).trim() !== '') {
    throw new InputError(`${fileName}: the file is damaged, or is not UTF-8 or UTF-16 text. Export it again as text.`);
  }
  // A file converted to Windows line ends twice has \r\r\n.
  return (zero >= 0 ? text.slice(0, zero) : text).replace(/\r\r?\n|\r/g, '\n');
}

function decode(bytes: Uint8Array): string {
  // Mesh files begin with an ASCII character, so UTF-16 without a mark shows as a zero byte in the first pair.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // A legacy code page. They all agree on ASCII, so a wrong guess can garble a name but never a number.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
