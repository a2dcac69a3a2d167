// All that the package exports. Its declarations are made from this file alone, so no signature may name an import.
import { checkExportTarget, exportShot } from '../jobs/export.ts';
import { buildShot } from '../jobs/load.ts';
import { draftOf } from './draft.ts';
import { framesOf } from './frames.ts';

export interface LoadOptions {
  /** Changes to the scene, by the paths that `--set` takes: `{ 'sheet.material.friction': 0.2 }`. */
  set?: Record<string, unknown>;
  /** The cache folder. A file's default is that of the command line. */
  cache?: string;
}

export interface DocumentOptions extends LoadOptions {
  cache: string;
  /** What the document's mesh files are relative to. The default is the working folder. */
  folder?: string;
}

export interface JobOptions {
  /** Ends the job, which throws the signal's reason. The cache keeps every finished frame. */
  signal?: AbortSignal;
  /** Receives warnings and notes, worded for people. Nothing is printed. */
  onMessage?: (message: string) => void;
}

export interface SimulateOptions extends JobOptions {
  backend?: 'auto' | 'gpu' | 'cpu';
  threads?: number;
  /** Starts over even if the cache could be continued. */
  fresh?: boolean;
}

export interface ExportOptions extends JobOptions {
  /** Adds the colliders to the cloth and the solids. */
  colliders?: boolean;
}

/** An object's mesh as it is exported: the vertices and polygons of its source, and of a solid only the surface. */
export interface ShotMesh {
  readonly name: string;
  readonly type: 'cloth' | 'solid' | 'collider';
  /** The number of corners of each polygon. */
  readonly faceSizes: Uint32Array;
  /** The vertex at each corner. */
  readonly faceVertices: Uint32Array;
}

export interface Frame {
  readonly frame: number;
  /** For each of the shot's `meshes`: x, y and z of every vertex, in metres, in world space. */
  readonly positions: readonly Float64Array[];
}

/** A scene with its meshes loaded. */
export interface Shot {
  readonly fps: number;
  readonly firstFrame: number;
  readonly lastFrame: number;
  readonly meshes: readonly ShotMesh[];
  /** Gives every frame in order: those that the cache has, then each as it is solved. Leaving the loop stops the run. */
  simulate(options?: SimulateOptions): AsyncIterable<Frame>;
  /** Writes the cached frames, in the format that the ending names. */
  export(file: string, options?: ExportOptions): Promise<void>;
}

/** Loads a scene file, or the bundled example of that name. */
export function load(file: string, options?: LoadOptions): Promise<Shot>;
/** Loads what a scene file would hold. */
export function load(document: object, options: DocumentOptions): Promise<Shot>;
export async function load(scene: string | object, options: Partial<DocumentOptions> = {}): Promise<Shot> {
  const shot = await buildShot(await draftOf(scene, options));
  const { fps, start, end } = shot.scene.time;
  return {
    fps,
    firstFrame: start,
    lastFrame: end,
    meshes: shot.objects.map(({ name, body, mesh }) => ({
      name,
      type: body.type,
      faceSizes: mesh.faceSizes.slice(),
      faceVertices: mesh.faceVertices.slice(),
    })),
    simulate: (options = {}) => framesOf(shot, options),
    async export(file, { colliders, signal, onMessage } = {}) {
      await checkExportTarget(file);
      await exportShot(shot, file, { colliders, signal, onMessage });
    },
  };
}
