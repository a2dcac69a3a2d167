import type { RootState } from '@react-three/fiber';
import type { Object3D, Vector2 } from 'three';
import { useView } from '../state/view.ts';
import { drawnLens, type Lens, pixelIn } from '../viewport/camera/lens.ts';
import { takesLeftButton } from '../viewport/settings.ts';
import { LIFT_PX } from './marks.ts';
import { pickContact } from './picking.ts';
import { picture } from './picture.ts';
import { probeContact } from './probe.ts';
import { useOverlays } from './settings.ts';

/** A pointer that moved farther than this was orbiting, not clicking. */
const CLICK_SLACK_PX = 3;
/** How far outside a point a click may land. */
const AIM_SLACK_PX = 3;

/** A click on a contact probes it, and goes no farther, so it selects no object. Returns how to stop listening. */
export function listenForProbeClicks({ gl: { domElement: canvas }, scene }: RootState): () => void {
  let pressed: Vector2 | null = null;
  const press = (event: PointerEvent): void => {
    pressed = event.target === canvas ? pixelIn(canvas, event) : null;
  };
  const click = (event: MouseEvent): void => {
    const pointer = pixelIn(canvas, event);
    const isClick = pressed !== null && event.detail > 0 && pressed.distanceTo(pointer) <= CLICK_SLACK_PX;
    const { contacts } = picture.getState();
    const { lens } = drawnLens.getState();
    if (!isClick || !contacts || !lens || takesLeftButton(useView.getState().tool)) return;

    const { pointSize, seeThrough } = useOverlays.getState();
    const contact = pickContact(contacts.all.points, contacts.shown, {
      camera: lens.camera,
      size: canvas.getBoundingClientRect(),
      pointer,
      reach: pointSize / 2 + AIM_SLACK_PX,
      frontDepth: frontDepthAt(scene, lens, pointer) + contacts.depth,
      seeThrough,
    });
    if (contact < 0) return;
    event.stopPropagation();
    probeContact(contacts.all, contact);
  };

  const listening = new AbortController();
  window.addEventListener('pointerdown', press, { capture: true, signal: listening.signal });
  window.addEventListener('click', click, { capture: true, signal: listening.signal });
  return () => listening.abort();
}

/** The depth down to which marks under the pointer are drawn in front of the bodies, which alone cast shadows. */
function frontDepthAt(scene: Object3D, lens: Lens, pointer: Vector2): number {
  const bodies: Object3D[] = [];
  scene.traverseVisible((object) => 'isMesh' in object && object.castShadow && bodies.push(object));
  const [hit] = lens.raycaster(pointer).intersectObjects(bodies, false);
  if (!hit) return Infinity;
  // Twice the lift, since the surface may slope between the pointer and the contact.
  const slack = 2 * LIFT_PX * lens.metresPerPixel(hit.point);
  return slack - hit.point.applyMatrix4(lens.camera.matrixWorldInverse).z;
}
