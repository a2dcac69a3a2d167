import { createHash } from 'node:crypto';
import type { Shot } from '../../shot/shot.ts';
import type { BodyView, GroundView, SceneView } from '../state.ts';

export const digestOf = (shot: Shot): string =>
  createHash('sha256').update(shot.cacheKey).update(JSON.stringify(shot.scene)).digest('hex');

export function sceneView(shot: Shot): SceneView {
  const { fps, start, end } = shot.scene.time;
  const positions = new Float32Array(shot.objects.reduce((sum, { body }) => sum + body.positions.length, 0));
  for (const { body, firstVertex } of shot.objects) positions.set(body.positions, 3 * firstVertex);

  const bodies = shot.objects.map(
    ({ name, color, body, firstVertex }): BodyView => ({
      type: body.type,
      name,
      color,
      firstVertex,
      vertexCount: body.positions.length / 3,
      triangles: body.triangles,
      tetCount: body.type === 'solid' ? body.tets.length / 4 : 0,
    }),
  );
  const grounds = shot.grounds.map(
    ({ name, color, origin, normal }): GroundView => ({ type: 'ground', name, color, origin, normal }),
  );
  return { digest: digestOf(shot), time: { fps, start, end }, objects: [...bodies, ...grounds], positions };
}
