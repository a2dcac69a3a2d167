import type { Snapshot } from '../../../cache/snapshot.ts';
import type { Ties } from '../../../sim/types.ts';
import type { BodyView, GroundView, SceneView } from '../state.ts';
import { digestOf } from './digest.ts';

export function sceneView(snapshot: Snapshot): SceneView {
  const { bodies, seams } = snapshot.input;
  const positions = new Float32Array(bodies.reduce((sum, body) => sum + body.positions.length, 0));
  const views = bodyViews(snapshot);
  for (const [index, body] of bodies.entries()) positions.set(body.positions, 3 * views[index].firstVertex);
  return { time: snapshot.time, objects: [...views, ...groundViews(snapshot)], positions, ...(seams && { seams }) };
}

/** The same for two snapshots that look the same, whatever their physics. */
export function viewDigest(snapshot: Snapshot): string {
  const positions = snapshot.input.bodies.map((body) => body.positions);
  return digestOf([snapshot.time, bodyViews(snapshot), groundViews(snapshot), positions, snapshot.input.seams]);
}

function bodyViews({ input, bodies }: Snapshot): BodyView[] {
  let firstVertex = 0;
  let firstElement = 0;
  return input.bodies.map((body, index) => {
    const { type, triangles } = body;
    const vertexCount = body.positions.length / 3;
    const tets = type === 'solid' ? body.tets : new Uint32Array();
    const pins = type === 'collider' ? [] : body.pins.map(({ vertices }) => vertices);
    const { segments = new Uint32Array(), points = new Uint32Array() } = type === 'collider' ? body : {};
    const elements = {
      triangles,
      tets,
      segments,
      points,
      ...(type === 'solid' && body.ties && { anchors: anchorsOf(body.ties) }),
    };
    const topology = digestOf([vertexCount, elements]);
    const thick = type !== 'solid' && body.thickness && { thickness: body.thickness };
    const view = {
      ...bodies[index],
      ...thick,
      type,
      topology,
      firstVertex,
      vertexCount,
      firstElement,
      ...elements,
      pins,
    };
    firstVertex += vertexCount;
    firstElement += type === 'cloth' ? triangles.length / 3 : tets.length / 4;
    return view;
  });
}

const anchorsOf = ({ starts, nodes }: Ties): Uint32Array => starts.subarray(0, -1).map((start) => nodes[start]);

const groundViews = ({ input, grounds }: Snapshot): GroundView[] =>
  input.grounds.map(({ origin, normal }, index) => ({ ...grounds[index], type: 'ground', origin, normal }));
