import { createStore } from 'zustand';
import type { SceneView } from '../../jobs/studio/state.ts';
import { isHidden, treeEntries } from '../../scene/editing/tree.ts';
import type { Contacts } from '../../sim/analysis/types.ts';
import { usePlayback } from '../playback/playback.ts';
import { shownFrame } from '../playback/shown-frame.ts';
import { useDocument } from '../state/document.ts';
import { useStudio } from '../state/studio.ts';
import { type HeatMap, heatMap } from '../viewport/heat-map.ts';
import { AutoRanges, type Fitting } from './auto-range.ts';
import { COLUMNS, isGrouping, QUANTITIES, type QuantityName } from './quantities.ts';
import { type Scale, shareOf } from './scale.ts';
import { showsContacts, useOverlays } from './settings.ts';
import { deepestOf, ofVisibleObjects, withinBand } from './sifting.ts';
import { strainLimitsOf } from './strain-limits.ts';
import { useAnalysisWish } from './wish.ts';

const ARROW_FITTING: Fitting = { spacing: 'linear', outliers: 0.05, least: 1e-12 };
/** Seen at a slant, a contact is farther behind its surface. This allows for 75° from the normal. */
const SLANT = 4;

export interface ContactPicture {
  scene: SceneView;
  all: Contacts;
  /** The contacts of visible objects, and those of them that the histogram's band lets through. */
  visible: Uint32Array;
  shown: Uint32Array;
  /** The force that an arrow of the standard length stands for, in N. */
  arrowForce: number;
  /** How far behind a surface a contact may be and still count as on it, in m. */
  depth: number;
}

export interface Picture {
  contacts: ContactPicture | null;
  /** Of the quantities on show that have any values. */
  scales: Partial<Record<QuantityName, Scale>>;
}

/** What the overlays show of the shown frame. It changes in playback, so no component may render from it. */
export const picture = createStore<Picture>(() => ({ contacts: null, scales: {} }));

const autoRanges = new AutoRanges();
const greyMaps = new WeakMap<SceneView, HeatMap>();
let hidden = new Set<string>();

function scaleOf(name: QuantityName, values: Float32Array): Scale | undefined {
  const quantity = QUANTITIES[name];
  const locked = useOverlays.getState().locked[name];
  if (locked) return { ...locked, spacing: quantity.spacing };
  // The stretched half reaches the limit, however far the cloth is compressed.
  const limit = name === 'strain' ? strainLimitsOf(useDocument.getState().document).at(-1)?.limit : undefined;
  const fitting = limit ? { ...quantity, least: limit, fitsBottom: true } : quantity;
  return autoRanges.follow(name, values, fitting, !usePlayback.getState().playing);
}

function composeContacts(scales: Picture['scales']): ContactPicture | null {
  const { scene, positions, analysis } = shownFrame.getState();
  const settings = useOverlays.getState();
  const { coloring, band, arrows, arrowScale } = settings;
  const all = analysis?.contacts;
  if (!scene || !all || !showsContacts(settings)) return null;

  for (const name of new Set([coloring ?? 'kind', 'contactEigenvalue'] as const)) {
    if (!isGrouping(name)) scales[name] = scaleOf(name, all[COLUMNS[name]]);
  }
  const mayNarrow = !usePlayback.getState().playing;
  const forces = arrows ? autoRanges.follow('arrows', all.forces, ARROW_FITTING, mayNarrow) : undefined;
  const visible = ofVisibleObjects(all, scene, hidden);
  const arrowForce = (forces?.max ?? 1) / arrowScale;
  const depth = SLANT * deepestOf(all, positions);
  return { scene, all, visible, shown: withinBand(all, visible, band), arrowForce, depth };
}

function greyMapOf(scene: SceneView): HeatMap {
  const shares = (): Float32Array => new Float32Array(scene.positions.length / 3).fill(NaN);
  const map = greyMaps.get(scene) ?? { scene, per: 'vertex', shares: shares(), colors: QUANTITIES.gap.colors };
  greyMaps.set(scene, map);
  return map;
}

function paintField(scales: Picture['scales']): void {
  const { scene, analysis, cacheId } = shownFrame.getState();
  const settings = useOverlays.getState();
  const field = analysis?.field;
  if (!scene || !field || field.name !== settings.field) {
    // A heat map that is on its way is grey too, or the objects' colours would flash between frames.
    const isGrey = cacheId !== null && (settings.field !== null || (settings.greyObjects && showsContacts(settings)));
    const map = scene && isGrey ? greyMapOf(scene) : null;
    if (map !== heatMap.getState().map) heatMap.setState({ map });
    return;
  }
  const { name, per, values } = field;
  const scale = scaleOf(name, values);
  scales[name] = scale;
  const shares = new Float32Array(values.length);
  for (let index = 0; index < values.length; index++) shares[index] = scale ? shareOf(scale, values[index]) : NaN;
  heatMap.setState({ map: { scene, per, shares, colors: QUANTITIES[name].colors } });
}

function compose(): void {
  const scales: Picture['scales'] = {};
  paintField(scales);
  picture.setState({ contacts: composeContacts(scales), scales });
}

/** Why a frame that no cache holds has no overlays. */
export const uncachedText = (): string =>
  useStudio.getState().cache?.outdated
    ? 'The start has changed. Simulate, or go to a later frame.'
    : 'Simulate first to see overlays.';

/** Fits every automatic range to the shown frame alone. */
export function refitRanges(): void {
  autoRanges.forget();
  compose();
}

export function followOverlays(): void {
  shownFrame.subscribe(({ scene, analysis, cacheId }, before) => {
    if (cacheId !== null && before.cacheId !== null && cacheId !== before.cacheId) autoRanges.forget();
    // An edit brings a new scene with the same analysis, and a heat map paints only the scene that it names.
    if (scene !== before.scene || analysis !== before.analysis || cacheId !== before.cacheId) compose();
  });
  useOverlays.subscribe((settings) => {
    const wish = { contacts: showsContacts(settings), field: settings.field };
    const old = useAnalysisWish.getState().wish ?? { contacts: false, field: null };
    if (wish.contacts !== old.contacts || wish.field !== old.field) {
      useAnalysisWish.setState({ wish: wish.contacts || wish.field ? wish : null });
    }
    compose();
  });
  useDocument.subscribe(({ document }, before) => {
    if (document === before.document) return;
    const names = (document ? treeEntries(document) : []).filter(isHidden).map(({ object }) => object.name);
    if (names.length === hidden.size && names.every((name) => hidden.has(name))) return;
    hidden = new Set(names);
    compose();
  });
  useStudio.subscribe(({ source }, before) => {
    if (source?.id === before.source?.id) return;
    autoRanges.forget();
    useOverlays.setState({ band: null, locked: {} });
  });
}
