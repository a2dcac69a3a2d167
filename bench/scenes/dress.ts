import { vectorAt } from '../../src/scene/vector.ts';
import { spanOf } from '../../src/sim/model/sewing.ts';
import { atMost } from '../verdict.ts';
import { largest, pointsOf } from './points.ts';
import { dataMesh, dataPath, last, metres, type Scene } from './scene.ts';
import { poseFile } from './skirt.ts';

const PANELS = 'garments/dress_knife/stage.obj';
/** The mannequin holds its first pose for these frames. The seams are drawn in during 11 of them. */
const SEWING_FRAMES = 15;
/** In metres. */
const MAX_GAP = 0.002;
const MAX_SINKING = 0.1;

/** Fourteen flat panels of cotton are sewn round the mannequin by their file's stitches, and worn through the dance with no pin. */
export const dressScene: Scene = {
  build: async () => ({
    document: {
      time: { fps: 25, start: -SEWING_FRAMES, end: 35 },
      objects: [
        {
          name: 'dress',
          type: 'cloth',
          geometry: { file: dataPath(PANELS) },
          transform: { position: [0, 0.75, 0], rotation: [-90, 0, 0] },
          material: { preset: 'cotton' },
        },
        { name: 'mannequin', type: 'collider', geometry: { file: dataPath(poseFile('#')), startFrame: 0 } },
      ],
    },
  }),
  conditions: async ({ track }) => {
    const [dress, mannequin] = [track('dress'), track('mannequin')];
    const { stitches } = await dataMesh(PANELS);
    if (!stitches) throw new Error(`${PANELS} has no stitches.`);
    const widestIn = (positions: Float64Array): number =>
      largest(
        Array.from(stitches.shares, (share, stitch) =>
          spanOf(
            Array.from(stitches.vertices.subarray(3 * stitch, 3 * stitch + 3), (vertex) => vectorAt(positions, vertex)),
            share,
          ),
        ),
      );
    const topOf = (frames: Float64Array[]): number => largest(pointsOf(last(frames)).map(([, y]) => y));
    const underCrown = (frames: number): number => topOf(mannequin.slice(0, frames)) - topOf(dress.slice(0, frames));
    return [
      metres('widest stitch once sewn', atMost(widestIn(dress[SEWING_FRAMES]), MAX_GAP)),
      metres('widest stitch in the dance', atMost(largest(dress.slice(SEWING_FRAMES).map(widestIn)), MAX_GAP)),
      metres('sinking of the shoulders', atMost(underCrown(dress.length) - underCrown(1), MAX_SINKING)),
    ];
  },
};
