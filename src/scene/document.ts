import { InputError } from './input-error.ts';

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

const MAX_NESTING = 100;

/** Every named object of a document that may not be valid yet, each group before its children. */
export function namedObjects(document: unknown, listPath: Path = ['objects']): NamedObject[] {
  const list = valueAt(document, listPath);
  if (!Array.isArray(list)) return [];
  if (listPath.length > 2 * MAX_NESTING) throw new InputError(`groups are nested more than ${MAX_NESTING} deep`);
  return list.flatMap((object, index) => {
    const name = valueAt(object, ['name']);
    const path = [...listPath, index];
    return [...(typeof name === 'string' ? [{ name, path }] : []), ...namedObjects(document, [...path, 'children'])];
  });
}
