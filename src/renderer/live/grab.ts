import { Plane, type Vector2, Vector3 } from 'three';
import { createStore } from 'zustand';
import type { BodyView } from '../../jobs/studio/state.ts';
import type { Hand } from '../../scene/dragging.ts';
import { request } from '../bridge/bridge.ts';
import { isTextField } from '../commands/typing.ts';
import { useDialogs } from '../dialogs/ask.ts';
import { shownFrame } from '../playback/shown-frame.ts';
import { showFailure } from '../state/studio.ts';
import { drawnLens, type Lens, pixelIn } from '../viewport/camera/lens.ts';
import type { World } from '../viewport/world/world.ts';
import { stopLive } from './session.ts';

/** How near a press must be to a sheet that is seen edge on. */
const HEM_REACH_PX = 4;

export const heldHand = createStore<{ hand: Hand | null }>(() => ({ hand: null }));

interface Grab {
  vertex: number;
  /** It faces the camera, through the point that was pressed. */
  plane: Plane;
  /** From that point to the vertex, so that taking hold moves nothing. */
  offset: Vector3;
}

/** A press on cloth or a solid grabs it, and any other is left to the camera, until the returned function is called. */
export function listenForGrabs(id: number, canvas: HTMLCanvasElement, world: World): () => void {
  let grab: Grab | null = null;
  const send = (hand: Hand | null): void => {
    heldHand.setState({ hand });
    canvas.classList.toggle('live-holding', hand !== null);
    request('grab', { id, hand: hand && { ...hand, goal: [...hand.goal] } }).catch(showFailure);
  };

  const move = (event: PointerEvent): void => {
    const { lens } = drawnLens.getState();
    const point = grab && lens?.rayAt(pixelIn(canvas, event)).intersectPlane(grab.plane, new Vector3());
    if (grab && point) send({ vertex: grab.vertex, goal: point.add(grab.offset).toArray() });
  };
  const press = (event: PointerEvent): void => {
    const { lens } = drawnLens.getState();
    if (event.target !== canvas || event.button !== 0 || event.altKey || !lens) return;
    grab = grabAt(world, lens, pixelIn(canvas, event));
    if (!grab) return;
    event.stopPropagation();
    canvas.setPointerCapture(event.pointerId);
    move(event);
  };
  const release = (): void => {
    if (grab) send(null);
    grab = null;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const isTaken = event.defaultPrevented || isTextField(event.target) || useDialogs.getState().open.length > 0;
    if (event.key !== 'Escape' || isTaken) return;
    event.preventDefault();
    stopLive();
  };

  const listening = new AbortController();
  const { signal } = listening;
  document.addEventListener('pointerdown', press, { signal, capture: true });
  document.addEventListener('pointermove', move, { signal });
  document.addEventListener('pointerup', release, { signal });
  document.addEventListener('pointercancel', release, { signal });
  document.addEventListener('keydown', onKeyDown, { signal });
  return () => {
    listening.abort();
    release();
  };
}

function grabAt(world: World, lens: Lens, pixel: Vector2): Grab | null {
  const { scene, positions } = shownFrame.getState();
  const raycaster = lens.raycaster(pixel);
  raycaster.params.Line.threshold = HEM_REACH_PX * lens.metresPerPixel(raycaster.ray.origin);
  const hit = world.bodyHit(raycaster);
  const body = scene?.objects.find(({ name }) => name === hit?.object.name);
  if (!hit || (body?.type !== 'cloth' && body?.type !== 'solid')) return null;
  const vertex = nearestVertex(body, positions, hit.point);
  const plane = new Plane().setFromNormalAndCoplanarPoint(lens.camera.getWorldDirection(new Vector3()), hit.point);
  return { vertex, plane, offset: new Vector3().fromArray(positions, 3 * vertex).sub(hit.point) };
}

/** Of the body's surface, among the vertices of all bodies. */
function nearestVertex({ firstVertex, triangles }: BodyView, positions: Float32Array, point: Vector3): number {
  const place = new Vector3();
  let [nearest, least] = [0, Infinity];
  for (const own of triangles) {
    const squared = place.fromArray(positions, 3 * (firstVertex + own)).distanceToSquared(point);
    if (squared < least) [nearest, least] = [own, squared];
  }
  return firstVertex + nearest;
}
