import { InputError } from '../../scene/input-error.ts';

/** The text of a file as any editor saves it, without its byte-order mark and with `\n` for every line end. */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  const decoded = decode(bytes);
  // ZBrush ends its files with one zero byte. Any other is a sign of binary data or of an interrupted copy.
  const text = decoded.endsWith('\0') ? decoded.slice(0, -1) : decoded;
  if (text.includes('\0')) {
    throw new InputError(`${fileName}: the file is damaged, or is not UTF-8 or UTF-16 text. Export it again as text.`);
  }
  return text.includes('\r')
    ? text.replace(/\r+\n?/g, (end) => (end.endsWith('\n') ? '\n' : '\n'.repeat(end.length)))
    : text;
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
