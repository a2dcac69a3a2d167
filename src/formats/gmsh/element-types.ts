export interface ElementType {
  /** Points and lines are passed over. */
  shape: 'tet' | 'polygon' | 'ignored';
  nodes: number;
  /** The corners come first among the nodes of a higher-order element. */
  corners: number;
}

const family = (
  shape: ElementType['shape'],
  corners: number,
  nodesByType: Record<number, number>,
): [number, ElementType][] =>
  Object.entries(nodesByType).map(([type, nodes]) => [Number(type), { shape, corners, nodes }]);

/** By Gmsh's type number, up to the third order. */
export const ELEMENT_TYPES: ReadonlyMap<number, ElementType> = new Map([
  ...family('ignored', 1, { 15: 1 }),
  ...family('ignored', 2, { 1: 2, 8: 3, 26: 4 }),
  ...family('polygon', 3, { 2: 3, 9: 6, 20: 9, 21: 10 }),
  ...family('polygon', 4, { 3: 4, 10: 9, 16: 8, 36: 16 }),
  ...family('tet', 4, { 4: 4, 11: 10, 29: 20 }),
]);
