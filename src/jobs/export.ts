import { access, constants, stat } from 'node:fs/promises';
import { dirname, resolve, sep } from 'node:path';
import { diskFailure } from '../cache/disk-failure.ts';
import { EXPORT_FORMATS, type VertexField } from '../scene/exporting.ts';
import { InputError } from '../scene/input-error.ts';
import { nearest } from '../scene/nearest.ts';
import { cachedFrames, type FrameJobOptions, type FrameRange } from './cached-frames.ts';
import { baseMeshPath, formatOf, WRITERS, warningsAbout } from './output/export-formats.ts';
import { openMeshStates } from './output/mesh-states.ts';
import { StagedFiles } from './output/staged-files.ts';
import { topologiesOf } from './output/topology.ts';
import type { Shot, ShotObject } from './shot/shot.ts';

interface ExportOptions extends FrameJobOptions {
  colliders?: boolean;
  /** The names of the objects to export, in place of all cloth and solids. */
  objects?: readonly string[];
  /** The default is all that is cached. */
  range?: FrameRange;
  fields?: readonly VertexField[];
}

interface ExportResult {
  /** As an absolute path. That of a sequence keeps its `#`. */
  file: string;
  /** Of a point cache, the mesh that it deforms. */
  baseMesh?: string;
  objects: string[];
  frames: number;
  firstFrame: number;
  lastFrame: number;
}

/** Refuses a target that an export could not be written to, so that a run need not end to find that out. */
export async function checkExportTarget(out: string): Promise<void> {
  formatOf(out);
  await checkWritable(out);
}

export async function checkWritable(out: string): Promise<void> {
  const find = (path: string) => stat(path).catch(() => undefined);
  const isFolder = out.endsWith('/') || out.endsWith(sep) || (await find(out))?.isDirectory();
  if (isFolder) throw new InputError(`${out}: this is a folder, not a file`);

  let folder = dirname(resolve(out));
  while (!(await find(folder)) && folder !== dirname(folder)) folder = dirname(folder);
  if (!(await find(folder))?.isDirectory()) throw new InputError(`${out}: ${folder} is not a folder`);
  await access(folder, constants.W_OK).catch(({ code }) => {
    const reason = code === 'EROFS' ? 'the disk is read-only at' : 'there is no permission to write in';
    throw new InputError(`${out}: ${reason} ${folder}`);
  });
}

/** Refuses fields that the format cannot hold, or that the shot does not have. */
export function checkExportFields(shot: Shot, out: string, fields: readonly VertexField[]): void {
  const { label, holdsFields } = EXPORT_FORMATS[formatOf(out)];
  if (fields.length > 0 && !holdsFields)
    throw new InputError(`${out}: strain and contact pressure need Alembic (.abc) or USD (.usda), not ${label}`);
  if (fields.includes('contactPressure') && shot.input.solver.barrier === 'ipc')
    throw new InputError(`${shot.label}: contact pressure is that of the GIPC barrier, but solver.barrier is "ipc"`);
}

/** Streams the cached frames to `out`. If it fails or is stopped, files that were already there stay as they were. */
export async function exportShot(shot: Shot, out: string, options: ExportOptions = {}): Promise<ExportResult> {
  const { signal, onMessage, onProgress, fields = [] } = options;
  const format = formatOf(out);
  checkExportFields(shot, out, fields);
  const objects = chosenObjects(shot, options);
  const { take, firstFrame, lastFrame } = await cachedFrames(shot, options, options.range);
  const frames = lastFrame - firstFrame + 1;
  const animation = { meshes: topologiesOf(shot, objects), fps: shot.scene.time.fps, firstFrame, fields };

  const states = await openMeshStates(shot, objects, fields);
  const files = new StagedFiles();
  try {
    const writer = WRITERS[format](animation, out, files);
    for (let frame = firstFrame; frame <= lastFrame; frame++) {
      const state = await take.state(frame);
      signal?.throwIfAborted();
      writer.writeFrame(states.of(state));
      onProgress?.({ frame, done: frame - firstFrame + 1, total: frames });
    }
    writer.finish();
    await files.commit(signal);
  } catch (cause) {
    const reason = diskFailure(cause);
    if (!reason) throw cause;
    throw new Error(`${out}: the export could not be written (${reason})`, { cause });
  } finally {
    files.discard();
    await states.dispose();
  }
  for (const warning of warningsAbout(out, { firstFrame, lastFrame })) onMessage?.(`warning: ${warning}`);
  const baseMesh = format === 'pc2' ? resolve(baseMeshPath(out)) : undefined;
  return { file: resolve(out), baseMesh, objects: objects.map(({ name }) => name), frames, firstFrame, lastFrame };
}

function chosenObjects(shot: Shot, { objects: wanted, colliders }: ExportOptions): ShotObject[] {
  const names = shot.objects.map(({ name }) => name);
  const unknown = wanted?.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const hint = names.length > 0 ? `. The nearest is "${nearest(unknown, names)}"` : '';
    throw new InputError(`${shot.label}: no enabled cloth, solid or collider is named "${unknown}"${hint}`);
  }
  const chosen = shot.objects.filter(({ name, body }) =>
    body.type === 'collider' ? colliders || wanted?.includes(name) : (wanted?.includes(name) ?? true),
  );
  if (chosen.length === 0) throw new InputError(`${shot.label}: there is no cloth or solid to export`);
  return chosen;
}
