import { transferBetween } from '../../geometry/primitive-transfer.ts';
import { type Transfer, transferred } from '../../geometry/transfer.ts';
import type { BodyView, SceneView } from '../../jobs/studio/state.ts';
import type { ObjectDocument } from '../../scene/editing/tree.ts';
import { bodyValues } from '../../scene/file-numbers.ts';
import { verticesOf } from '../viewport/world/body.ts';
import { primitiveOf } from './primitives.ts';

/** The vertices that a map has values for, which welding and the scene's detail make others than those that are drawn. */
export interface Canvas {
  body: BodyView;
  count: number;
  /** The body's vertices, and the map's, at the start. */
  drawn: Float32Array;
  points: Float32Array;
  /** From a map's values to one for each vertex of the body. */
  toDrawn(values: ArrayLike<number>): Float64Array;
}

const latest = new WeakMap<BodyView, { key: string; canvas: Canvas | null }>();

/** Null while the studio has not yet built the mesh that the document asks for. */
export function canvasOf(scene: SceneView, body: BodyView, object: ObjectDocument, detail: number): Canvas | null {
  const key = JSON.stringify([object.type, object.geometry, detail]);
  const known = latest.get(body);
  if (known?.key === key) return known.canvas;
  const canvas =
    object.type === body.type ? buildCanvas(verticesOf(body, scene.positions), body, object, detail) : null;
  latest.set(body, { key, canvas });
  return canvas;
}

function buildCanvas(drawn: Float32Array, body: BodyView, object: ObjectDocument, detail: number): Canvas | null {
  const { fromFile, vertexCount } = body;
  const count = fromFile?.length ?? vertexCount;
  const toDrawn = (values: ArrayLike<number>): Float64Array => {
    const own = bodyValues(fromFile, values, vertexCount);
    // The nodes of a filled solid get their values when the scene is loaded, so here they have none.
    return own.fill(Number.NaN, body.anchors?.length ?? vertexCount);
  };
  const points = fromFile
    ? Float32Array.from({ length: 3 * count }, (_, at) => drawn[3 * fromFile[Math.floor(at / 3)] + (at % 3)])
    : drawn;
  const [own, detailed] = [primitiveOf(object), primitiveOf(object, detail)];
  if (detailed && detailed.vertexCount !== count) return null;
  if (!own || !detailed || detail === 1) return { body, count, drawn, points, toDrawn };

  const filled: [boolean, boolean] = [own.filled, own.filled];
  const toDetail = transferBetween(own.shape, detailed.shape, filled);
  return {
    body,
    count: own.vertexCount,
    drawn,
    points: blendedPoints(transferBetween(detailed.shape, own.shape, filled), points),
    toDrawn: (values) => toDrawn(transferred(toDetail, values)),
  };
}

function blendedPoints({ corners, vertices, weights }: Transfer, points: Float32Array): Float32Array {
  const blended = new Float32Array((3 * vertices.length) / corners);
  vertices.forEach((vertex, at) => {
    for (let axis = 0; axis < 3; axis++)
      blended[3 * Math.floor(at / corners) + axis] += weights[at] * points[3 * vertex + axis];
  });
  return blended;
}
