import type { z } from 'zod';
import { counted } from './counted.ts';
import { formatPath, type NamedObject, namedObjects, type Path, valueAt } from './document.ts';
import { sizeFault } from './document-size.ts';
import { type Fault, SceneError } from './input-error.ts';
import { hasKeys } from './keyable.ts';
import { keyedSpeedFaults } from './keyed-speed.ts';
import { issuesOfMeantForm } from './schema/keyable.ts';
import { SCENE_VERSION, type Scene, sceneSchema } from './schema/scene.ts';

export interface Complaint {
  path: Path;
  /** It reads on from the name of the field. */
  reason: string;
}

const MOST_LISTED = 100;
const NOT_KEYABLE = 'cannot have keys. Most material numbers, pressure and wind can, and a "motion" moves things';

/** Validates a scene document and fills in its defaults. `file` names it in messages. */
export function parseScene(document: unknown, file: string): Scene {
  const version = valueAt(document, ['version']);
  if (typeof version === 'number' && version > SCENE_VERSION) {
    const message = `the scene has version ${version}, which is newer than this Pliant reads (${SCENE_VERSION}). Update Pliant`;
    throw new SceneError(file, [{ object: null, message }]);
  }

  const oversized = sizeFault(document);
  if (oversized) throw new SceneError(file, [oversized]);

  const objects = namedObjects(document);
  const result = sceneSchema.safeParse(document, { error: plainReason });
  const complaints = [...complaintsIn(document, result.error?.issues), ...repeatedNames(objects)];
  if (result.success && complaints.length === 0) {
    const tooFast = keyedSpeedFaults(result.data.objects, result.data.time.fps);
    if (tooFast.length > 0) throw new SceneError(file, tooFast);
    return result.data;
  }

  const toFault = ({ path, reason }: Complaint): Fault => ({
    object: objects.findLast((object) => object.path.every((key, depth) => key === path[depth]))?.name ?? null,
    message: `${formatPath(path) || 'the scene'} ${reason}`,
  });
  const faults = complaints.slice(0, MOST_LISTED).map(toFault);
  const unlisted = complaints.length - faults.length;
  if (unlisted > 0) faults.push({ object: null, message: `it has ${counted(unlisted, 'more mistake')}` });
  throw new SceneError(file, faults);
}

/** What a part of the schema has against a value, with paths from that value. */
export const complaintsAbout = (schema: z.ZodType, value: unknown): Complaint[] =>
  complaintsIn(value, schema.safeParse(value, { error: plainReason }).error?.issues);

const complaintsIn = (value: unknown, issues: z.core.$ZodIssue[] = []): Complaint[] =>
  issues.flatMap((issue) => complaintsOf(issue, valueAt(value, issue.path)));

function complaintsOf(issue: z.core.$ZodIssue, value: unknown): Complaint[] {
  const within = issuesOfMeantForm(issue);
  if (within)
    return complaintsIn(value, within).map(({ path, reason }) => ({ path: [...issue.path, ...path], reason }));
  if (issue.code !== 'unrecognized_keys')
    return [{ path: issue.path, reason: hasKeys(value) && issue.code !== 'custom' ? NOT_KEYABLE : issue.message }];
  const reasons = issue.message.split('\n');
  return issue.keys.map((key, index) => ({ path: [...issue.path, key], reason: reasons[index] }));
}

function repeatedNames(objects: NamedObject[]): Complaint[] {
  const firstPaths = new Map(objects.toReversed().map(({ name, path }) => [name, path]));
  return objects.flatMap(({ name, path }) => {
    const first = firstPaths.get(name) ?? path;
    return first === path
      ? []
      : { path: [...path, 'name'], reason: `must be unique, but ${formatPath(first)} has it too` };
  });
}

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list',
  object: 'a set of fields in { }',
};

/** Words an issue so that it reads on from the path of its field. */
function plainReason(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is missing';
  const given = typeof issue.input === 'number' ? String(issue.input) : JSON.stringify(issue.input);
  const instead = `, not ${given.length > 40 ? `${given.slice(0, 40)}…` : given}`;
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? issue.expected}${instead}`;
    case 'invalid_value':
      return `must be ${issue.values.map((value) => JSON.stringify(value)).join(' or ')}${instead}`;
    case 'too_small':
      if (issue.origin === 'string') return 'must not be empty';
      return `must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}${instead}`;
    case 'too_big':
      return `must be ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}${instead}`;
    default:
      return undefined;
  }
}
