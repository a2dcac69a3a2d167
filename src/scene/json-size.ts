import { checkLimit } from './limits.ts';

/** Parsed JSON can take fifty times the room of its text, so its brackets are counted first. */
export function checkJsonSize(text: string, name: string): void {
  const subject = `${name}: it has at least`;
  const marks = /["[\]{}]/g;
  let depth = 0;
  let containers = 0;
  while (marks.test(text)) {
    const mark = text[marks.lastIndex - 1];
    if (mark === '"') marks.lastIndex = endOfString(text, marks.lastIndex);
    else if (mark === ']' || mark === '}') depth = Math.max(depth - 1, 0);
    else {
      checkLimit('jsonDepth', ++depth, subject);
      checkLimit('jsonContainers', ++containers, subject);
    }
  }
}

/** Just after the first quote from `start` on that is not escaped. */
function endOfString(text: string, start: number): number {
  for (let quote = text.indexOf('"', start); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text[quote - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return text.length;
}
