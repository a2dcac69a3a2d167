// Every limit on input. docs/limits.md lists them, and a test keeps the two alike.

import { InputError } from './input-error.ts';

interface Limit {
  most: number;
  /** It follows a number, as in "12 vertices". */
  unit: string;
  /** A sentence without its full stop. */
  advice?: string;
}

const LIGHTER_MESH = 'Use coarser meshes';
const ONLY_THE_SHOT = 'Export only what the shot needs';
const FEWER_FRAMES = 'Export fewer frames, or a lighter mesh';

export const LIMITS = {
  // Of one mesh file, of one object, and of all objects together.
  vertices: { most: 10_000_000, unit: 'vertices', advice: LIGHTER_MESH },
  elements: { most: 10_000_000, unit: 'elements', advice: LIGHTER_MESH },
  animationMB: { most: 2048, unit: 'MB of animation', advice: FEWER_FRAMES },

  sceneMB: { most: 32, unit: 'MB', advice: 'Keep meshes and animation in files of their own' },
  jsonDepth: { most: 256, unit: 'levels of nesting' },
  jsonContainers: { most: 1_000_000, unit: 'JSON lists and objects' },
  objects: { most: 10_000, unit: 'objects', advice: 'Join small objects into one mesh' },
  groupDepth: { most: 100, unit: 'levels of groups' },
  pins: { most: 10_000, unit: 'pins', advice: 'One pin can hold many vertices' },
  seams: { most: 10_000, unit: 'seams', advice: 'One seam can have many vertices' },
  keys: { most: 200_000, unit: 'keys', advice: 'Bring dense animation in as Alembic or glTF' },
  wrongEntries: { most: 1000, unit: 'wrong entries in its lists of vertices, offsets and multipliers' },
  segments: { most: 2048, unit: 'segments', advice: 'Lower segments or detail' },
  filledTets: { most: 1_000_000, unit: 'tets' },

  frames: { most: 1_000_000, unit: 'frames' },
  frameNumber: { most: 1_000_000_000, unit: '' },
  fps: { most: 1_000_000, unit: 'frames a second' },
  substeps: { most: 10_000, unit: 'substeps' },
  stepSeconds: { most: 10, unit: 's in a time step', advice: 'Raise time.fps or time.substeps' },
  frictionIterations: { most: 1000, unit: 'iterations' },
  contactDistance: { most: 10, unit: 'm' },
  thickness: { most: 10, unit: 'm' },
  restingContacts: { most: 50_000_000, unit: 'contacts with itself at rest' },
  coordinate: { most: 10_000_000, unit: 'm' },
  angle: { most: 1_000_000_000, unit: 'degrees' },
  speed: { most: 10_000, unit: 'm/s' },
  spin: { most: 1_000_000, unit: 'degrees a second' },
  gravity: { most: 100_000, unit: 'm/s²' },
  material: { most: 1e15, unit: '' },
  multiplier: { most: 1_000_000, unit: '' },
  strainLimit: { most: 100, unit: '', advice: 'A strainLimit of 0.05 allows 5% stretch' },
  pressure: { most: 1e9, unit: 'Pa' },

  meshFileMB: { most: 500, unit: 'MB', advice: ONLY_THE_SHOT },
  bufferMB: { most: 2000, unit: 'MB', advice: ONLY_THE_SHOT },
  nodes: { most: 100_000, unit: 'meshes and nodes', advice: ONLY_THE_SHOT },
  hierarchyDepth: { most: 256, unit: 'levels in its hierarchy' },
  polygonCorners: { most: 10_000, unit: 'corners in one polygon', advice: 'Triangulate it' },
  groupsOfFace: { most: 100, unit: 'groups for one face' },
  uvs: { most: 30_000_000, unit: 'UVs', advice: LIGHTER_MESH },
  gltfNumbers: { most: 500_000_000, unit: 'numbers in its accessors', advice: FEWER_FRAMES },
  shapes: { most: 500_000, unit: 'shapes in its animation', advice: FEWER_FRAMES },
} as const satisfies Record<string, Limit>;

/** Of a density, a stiffness or a setting of the solver that must be above zero. */
export const SMALLEST_AMOUNT = 1e-12;

export type LimitName = keyof typeof LIMITS;

/** Input that may be sound, but is past a limit. */
export class LimitError extends InputError {
  override name = 'LimitError';
}

export const megabytes = (bytes: number): number => Math.ceil(bytes / 2 ** 20);

export const formatAmount = (amount: number): string =>
  Math.abs(amount) < 1e12 ? amount.toLocaleString('en-US') : amount.toExponential(2).replace(/\.?0*e\+/, 'e');

/** As in "12 objects, over the limit of 10. Join them". Undefined within the limit. */
export function excess(name: LimitName, amount: number): string | undefined {
  const { most, unit, advice }: Limit = LIMITS[name];
  if (amount <= most) return undefined;
  const given = `${formatAmount(amount)} ${unit}`.trim();
  return `${given}, over the limit of ${formatAmount(most)}${advice ? `. ${advice}` : ''}`;
}

/** `subject` leads up to the amount, as in "cape.obj: it has". */
export function checkLimit(name: LimitName, amount: number, subject: string): void {
  if (!(amount <= LIMITS[name].most)) throw new LimitError(`${subject} ${excess(name, amount)}`);
}
