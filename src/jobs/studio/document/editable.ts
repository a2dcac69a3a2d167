import { isRecord, namedObjects, valueAt } from '../../../scene/document.ts';
import type { ObjectType, SceneDocument } from '../../../scene/editing/tree.ts';
import { InputError } from '../../../scene/input-error.ts';
import { checkJsonSize } from '../../../scene/json-size.ts';
import { SCENE_VERSION } from '../../../scene/schema/scene.ts';

const TYPES: Record<ObjectType, true> = { cloth: true, solid: true, collider: true, ground: true, group: true };

/** As JSON text. It holds pins on a million vertices. */
const MAX_CHARACTERS = 8 * 2 ** 20;

/** Whether the objects form a tree with unique names and known types, in a version that this Pliant knows. */
export function isEditable(document: unknown): document is SceneDocument {
  if (!isRecord(document) || (typeof document.version === 'number' && document.version > SCENE_VERSION)) return false;
  // This comes first, because it refuses a tree that is too deep to walk.
  const names = namedObjects(document).map(({ name }) => name);
  return new Set(names).size === names.length && areObjects(document.objects);
}

function areObjects(list: unknown): boolean {
  const isObject = (object: unknown): boolean => {
    const [name, type, children = []] = ['name', 'type', 'children'].map((key) => valueAt(object, [key]));
    return typeof name === 'string' && typeof type === 'string' && Object.hasOwn(TYPES, type) && areObjects(children);
  };
  return Array.isArray(list) && list.every(isObject);
}

/** What a window sent, as it would be after saving and opening. */
export function acceptDocument(sent: unknown): SceneDocument {
  let text: string;
  try {
    text = JSON.stringify(sent) ?? 'null';
  } catch {
    throw new InputError('The edit was refused: the scene cannot be written as JSON');
  }
  if (text.length > MAX_CHARACTERS) throw new InputError('The edit was refused: the scene is larger than 8 MB');
  // Past these limits it could be saved, but not opened again.
  checkJsonSize(text, 'The edit was refused');
  const document: unknown = JSON.parse(text);
  if (isEditable(document)) return document;
  throw new InputError('The edit was refused: objects must form a tree, with unique names and known types');
}
