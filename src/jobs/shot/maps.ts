import { transferBetween } from '../../geometry/primitive-transfer.ts';
import { type Transfer, transferFromTriangles, transferred } from '../../geometry/transfer.ts';
import { bodyValues } from '../../scene/file-numbers.ts';
import { isRenumberedBy, withDetail } from '../../scene/primitives/detail.ts';
import { primitiveVertexCount } from '../../scene/primitives/primitive.ts';
import type { PaintedField } from '../../scene/schema/maps.ts';
import type { MeshObject } from '../../scene/schema/object.ts';
import type { Maps } from '../../sim/model/input.ts';
import type { Shape } from './shape.ts';

export const mapsOf = (object: MeshObject): [PaintedField, number[]][] =>
  Object.entries((object.type !== 'collider' && object.maps) || {}) as [PaintedField, number[]][];

/** A primitive's maps go by its own segments, whatever the scene's detail. */
export const mapLength = (
  { type, geometry }: MeshObject,
  { fromFile }: Pick<Shape, 'fromFile'>,
  detail: number,
): number => (geometry.primitive && detail !== 1 ? primitiveVertexCount(geometry, type === 'solid') : fromFile.length);

/**
 * The object's maps with a value for each vertex of its body. A map of ones is left out, so that it costs nothing and
 * keeps the cache. So is one of the wrong length, for `check` to report.
 */
export function buildMaps(object: MeshObject, shape: Shape, detail: number): { maps?: Maps } {
  const painted = mapsOf(object).filter(
    ([, values]) => values.length === mapLength(object, shape, detail) && values.some((value) => value !== 1),
  );
  if (painted.length === 0) return {};
  const { toDetail, toNodes } = transfersOf(object, shape, detail);
  const inBody = (values: number[]): Float64Array => {
    const own = bodyValues(
      shape.fromFile,
      toDetail ? transferred(toDetail, values) : values,
      shape.positions.length / 3,
    );
    if (toNodes) own.set(transferred(toNodes, own), surfaceCount(shape));
    return own;
  };
  return { maps: Object.fromEntries(painted.map(([field, values]) => [field, inBody(values)])) };
}

interface Transfers {
  /** From a primitive's own vertices to those that the scene's detail gives it. */
  toDetail?: Transfer;
  /** From a filled solid's surface to the nodes of its tets. */
  toNodes?: Transfer;
}

/** The app keeps a shape from one stroke to the next, and finding the nearest places costs more than all the rest. */
const latestTransfers = new WeakMap<Shape, { key: string; transfers: Transfers }>();

function transfersOf(object: MeshObject, shape: Shape, detail: number): Transfers {
  const key = JSON.stringify([object.geometry, detail]);
  const earlier = latestTransfers.get(shape);
  if (earlier?.key === key) return earlier.transfers;

  const transfers: Transfers = {};
  const [own, detailed] = [object.geometry, withDetail(object, detail).geometry];
  const isSolid = object.type === 'solid';
  if (own.primitive && detailed.primitive && isRenumberedBy(detail, object))
    transfers.toDetail = transferBetween(own, detailed, [isSolid, isSolid]);
  if (shape.filled) {
    const surface = { positions: shape.started?.rest ?? shape.positions, triangles: shape.triangles };
    transfers.toNodes = transferFromTriangles(surface, surface.positions.subarray(3 * surfaceCount(shape)));
  }
  latestTransfers.set(shape, { key, transfers });
  return transfers;
}

const surfaceCount = ({ unplaced, positions }: Shape): number => (unplaced ?? positions).length / 3;
