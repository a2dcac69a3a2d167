import { checkLimit } from './limits.ts';

export type Path = readonly PropertyKey[];

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function valueAt(document: unknown, path: Path): unknown {
  const child = (parent: unknown, key: PropertyKey): unknown =>
    typeof parent === 'object' && parent !== null && Object.hasOwn(parent, key) ? Reflect.get(parent, key) : undefined;
  return path.reduce(child, document);
}

/** As in `objects[0].material.friction`. */
export function formatPath(path: Path): string {
  return path
    .map((key, depth) => (typeof key === 'number' ? `[${key}]` : `${depth ? '.' : ''}${String(key)}`))
    .join('');
}

export interface NamedObject {
  name: string;
  path: Path;
}

/** Every named object of a document that may not be valid yet, each group before its children. */
export function namedObjects(document: unknown, listPath: Path = ['objects']): NamedObject[] {
  const list = valueAt(document, listPath);
  if (!Array.isArray(list) || list.length === 0) return [];
  checkLimit('groupDepth', (listPath.length - 1) / 2, 'objects are nested in');
  return list.flatMap((object, index) => {
    const name = valueAt(object, ['name']);
    const path = [...listPath, index];
    return [...(typeof name === 'string' ? [{ name, path }] : []), ...namedObjects(document, [...path, 'children'])];
  });
}
