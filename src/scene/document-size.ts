import { valueAt } from './document.ts';
import type { Fault } from './input-error.ts';
import { excess } from './limits.ts';

function listAt(parent: unknown, ...path: string[]): unknown[] {
  const list = valueAt(parent, path);
  return Array.isArray(list) ? list : [];
}

const isVertex = (entry: unknown): boolean => Number.isSafeInteger(entry) && (entry as number) >= 0;

/** These lists may hold millions, and the schema would word a complaint about each wrong one. */
function wrongEntriesOf(object: unknown, pins: unknown[]): number {
  const wrongIn = (list: unknown[], isRight: (entry: unknown) => boolean): number =>
    list.reduce<number>((count, entry) => count + Number(!isRight(entry)), 0);
  const numbers = [
    listAt(object, 'repair', 'offsets'),
    listAt(object, 'start', 'positions'),
    ...Object.keys(valueAt(object, ['maps']) ?? {}).map((field) => listAt(object, 'maps', field)),
  ];
  return [
    listAt(object, 'repair', 'vertices'),
    listAt(object, 'start', 'doublings'),
    ...pins.map((pin) => listAt(pin, 'select', 'vertices')),
  ].reduce(
    (count, list) => count + wrongIn(list, isVertex),
    numbers.reduce((count, list) => count + wrongIn(list, Number.isFinite), 0),
  );
}

function seamsFault(seams: unknown[]): Fault | undefined {
  const paths = (): unknown[][] =>
    seams.flatMap((seam) => [listAt(seam, 'a', 'vertices'), listAt(seam, 'b', 'vertices')]);
  const over =
    excess('seams', seams.length) ??
    excess(
      'wrongEntries',
      paths()
        .flat()
        .filter((entry) => !isVertex(entry)).length,
    );
  return over ? { object: null, message: `its seams bring the scene to ${over}` } : undefined;
}

/** Where a document first has too much of something. Validating that much would be slow. */
export function sizeFault(document: unknown): Fault | undefined {
  const totals = { objects: 0, pins: 0, keys: 0, wrongEntries: 0 };
  const search = (objects: unknown[], depth: number): Fault | undefined => {
    for (const object of objects) {
      const pins = listAt(object, 'pins');
      totals.objects++;
      totals.pins += pins.length;
      for (const mover of [object, ...pins]) totals.keys += listAt(mover, 'motion', 'keys').length;
      totals.wrongEntries += wrongEntriesOf(object, pins);
      const over =
        excess('groupDepth', depth) ??
        excess('objects', totals.objects) ??
        excess('pins', totals.pins) ??
        excess('keys', totals.keys) ??
        excess('wrongEntries', totals.wrongEntries);
      const name = valueAt(object, ['name']);
      if (over) return { object: typeof name === 'string' ? name : null, message: `it brings the scene to ${over}` };
      const inside = search(listAt(object, 'children'), depth + 1);
      if (inside) return inside;
    }
  };
  return search(listAt(document, 'objects'), 0) ?? seamsFault(listAt(document, 'seams'));
}
