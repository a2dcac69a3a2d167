import { expect, test } from 'vitest';
import { decodeText } from './decode.ts';

const text = 'o é\n\nv 1 2 3\n';
const utf16 = (content: string) => Buffer.from(content, 'utf16le');

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
  ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
  ['UTF-16LE', utf16(text)],
  ['UTF-16BE', utf16(text).swap16()],
  ['Windows-1252', Buffer.from(text, 'latin1')],
  ["ZBrush's closing zero", Buffer.from(`${text}\0\n`)],
  ['CR LF', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
  ['CR CR LF', Buffer.from(text.replaceAll('\n', '\r\r\n'))],
])('decodes %s', (_, bytes) => {
  expect(decodeText(bytes, 'a.obj')).toBe(text);
});

test('refuses a file whose end was filled with zeros', () => {
  expect(() => decodeText(Buffer.from(`${text}\0\0\0`), 'a.obj')).toThrow('a.obj: the file is damaged');
});
