// Scene objects. `rest` adds or replaces keys.
export const NO_GRAVITY = [0, 0, 0];
export const GRAVITY = 9.81;
/** The default. */
export const CONTACT_DISTANCE = 0.001;

const primitive = (type: string, geometry: object, name: string, position: readonly number[], rest) => ({
  name,
  type,
  geometry,
  ...rest,
  transform: { position, rotation: rest.transform?.rotation },
});

export const block = (name, size, segments, position, rest = {}) =>
  primitive('solid', { primitive: 'box', size, segments }, name, position, rest);

export const ball = (name, radius, segments, position, rest = {}) =>
  primitive('solid', { primitive: 'sphere', radius, segments }, name, position, rest);

export const cloth = (name, size, segments, position, rest = {}) =>
  primitive('cloth', { primitive: 'grid', size, segments }, name, position, rest);

export const ground = (friction = 0.5, rest = {}) => ({
  name: 'ground',
  type: 'ground',
  material: { friction },
  ...rest,
});

export const turned = (x: number, y: number, z: number) => ({ transform: { rotation: [x, y, z] } });

/** Pins the vertices that start between two values of one coordinate. */
export function pinBetween(axis: number, from: number, to: number, motion?: object) {
  const corner = (value: number, far: number) => [0, 1, 2].map((each) => (each === axis ? value : far));
  return { select: { box: { min: corner(from, -1000), max: corner(to, 1000) } }, motion };
}

export const pinAll = (motion?: object) => pinBetween(0, -1000, 1000, motion);
