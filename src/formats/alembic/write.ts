import { unionOf } from '../../geometry/bounds.ts';
import type { Animation, AnimationWriter } from '../animation.ts';
import type { ByteSink } from '../bytes.ts';
import { safeNames } from '../names.ts';
import { encodeBounds, MeshWriter } from './mesh-writer.ts';
import { encodeMetadata } from './metadata.ts';
import { UNSAFE_IN_NAME, writeObject } from './object-writer.ts';
import { EMPTY_DATA, OgawaWriter } from './ogawa.ts';
import { uint } from './packing.ts';
import { type Clock, PropertyWriter } from './property-writer.ts';
import { CHILD_BOUNDS } from './schemas.ts';
import { encodeTimeSampling, STATIC_SAMPLING } from './time-sampling.ts';

const LAYOUT_VERSION = 0;
/** The Alembic release whose files these match, 1.8.0. Readers refuse an archive without one. */
const LIBRARY_VERSION = 10800;

/** Writes an Alembic archive with a PolyMesh for each mesh, in world space, directly under the root. */
export function createAlembicWriter({ meshes, fps, firstFrame }: Animation, sink: ByteSink): AnimationWriter {
  const ogawa = new OgawaWriter(sink);
  const clock: Clock = { index: 1, sampling: { period: 1 / fps, times: [firstFrame / fps] } };
  const meshWriters = meshes.map((mesh) => new MeshWriter(ogawa, clock, mesh));
  const childBounds = new PropertyWriter(ogawa, clock, CHILD_BOUNDS);
  let frames = 0;

  return {
    writeFrame(states) {
      childBounds.add(encodeBounds(unionOf(meshWriters.map((writer, i) => writer.writeSample(states[i])))));
      frames++;
    },

    finish() {
      if (frames === 0) throw new RangeError('An Alembic file needs at least one frame');
      const names = safeNames(
        meshes.map((mesh) => mesh.name),
        UNSAFE_IN_NAME,
      );
      const children = meshWriters.map((writer, i) => writer.finish(names[i]));
      const top = writeObject(ogawa, { name: 'ABC', metadata: {}, properties: [childBounds.finish()], children });
      // No date is recorded, so the same animation always gives the same bytes.
      const metadata = { _ai_Application: 'Pliant', _ai_DCC_FPS: `${fps}`, FramesPerTimeUnit: `${fps}` };
      const root = ogawa.group([
        ogawa.data(uint(LAYOUT_VERSION, 4)),
        ogawa.data(uint(LIBRARY_VERSION, 4)),
        top.group,
        ogawa.data(encodeMetadata(metadata)),
        // Each sampling follows its number of samples, from which importers take the frame range.
        ogawa.data(
          uint(1, 4),
          encodeTimeSampling(STATIC_SAMPLING),
          uint(frames, 4),
          encodeTimeSampling(clock.sampling),
        ),
        // The table of shared metadata: every header carries its own.
        EMPTY_DATA,
      ]);
      ogawa.finish(root);
    },
  };
}
