import type { TriangleSoup } from './triangle-soup.ts';

/** Past this depth a range is halved by count, which bounds the recursion whatever the spacing of the triangles. */
const MAX_SPATIAL_DEPTH = 48;

/**
 * A binary tree of boxes with a triangle in each leaf. Boxes hold the vertices' own coordinates, with no rounding,
 * so triangles that touch always have boxes that touch. A node's first child is the node after it.
 */
export class BoxTree {
  /** Min x, y, z, then max x, y, z, for each node. */
  readonly boxes: Float64Array;
  /** The second child of an inner node, or the bitwise complement of a leaf's triangle. */
  readonly links: Int32Array;
  private readonly isAllFixed: Uint8Array;
  private readonly soup: TriangleSoup;
  nodeCount = 0;

  constructor(soup: TriangleSoup) {
    const { positions, triangles } = soup;
    const count = triangles.length / 3;
    this.soup = soup;
    this.boxes = new Float64Array(12 * count);
    this.links = new Int32Array(2 * count);
    this.isAllFixed = new Uint8Array(2 * count);
    const centres = new Float64Array(3 * count);
    const order = new Uint32Array(count);
    for (let triangle = 0; triangle < count; triangle++) {
      order[triangle] = triangle;
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        for (let axis = 0; axis < 3; axis++)
          centres[3 * triangle + axis] += positions[3 * triangles[corner] + axis] / 3;
      }
    }
    if (count > 0) this.build(centres, order, 0, count, 0);
  }

  /**
   * Visits each pair of triangles, not both fixed, whose boxes are within the reach of each other.
   * `visit` returns the squared reach from then on, so a search for the nearest pair narrows as it goes.
   */
  forEachPair(reachSquared: number, visit: (first: number, second: number) => number): void {
    const { boxes, links, isAllFixed } = this;
    let limit = reachSquared;
    const between = (a: number, b: number): void => {
      if ((isAllFixed[a] && isAllFixed[b]) || gapSquared(boxes, 6 * a, 6 * b) > limit) return;
      if (links[a] < 0 && links[b] < 0) limit = visit(~links[a], ~links[b]);
      else if (links[b] < 0 || (links[a] >= 0 && girth(boxes, 6 * a) > girth(boxes, 6 * b))) {
        between(a + 1, b);
        between(links[a], b);
      } else {
        between(a, b + 1);
        between(a, links[b]);
      }
    };
    const within = (node: number): void => {
      if (links[node] < 0 || isAllFixed[node]) return;
      within(node + 1);
      within(links[node]);
      between(node + 1, links[node]);
    };
    if (this.nodeCount > 0) within(0);
  }

  /** Follows changes to the soup's positions and to which of its triangles are fixed. */
  refit(): void {
    for (let node = this.nodeCount - 1; node >= 0; node--) {
      if (this.links[node] < 0) this.makeLeaf(node, ~this.links[node]);
      else this.joinChildren(node);
    }
  }

  /** Grows each triangle's box on all sides. */
  widen(marginOf: (triangle: number) => number): void {
    for (let node = this.nodeCount - 1; node >= 0; node--) {
      if (this.links[node] >= 0) this.joinChildren(node);
      else for (let i = 0; i < 6; i++) this.boxes[6 * node + i] += (i < 3 ? -1 : 1) * marginOf(~this.links[node]);
    }
  }

  private build(centres: Float64Array, order: Uint32Array, start: number, end: number, depth: number): number {
    const node = this.nodeCount++;
    if (end - start === 1) return this.makeLeaf(node, order[start]);
    let middle = depth < MAX_SPATIAL_DEPTH && end - start > 2 ? partition(centres, order, start, end) : start;
    if (middle === start || middle === end) middle = (start + end) >> 1;
    this.build(centres, order, start, middle, depth + 1);
    this.links[node] = this.build(centres, order, middle, end, depth + 1);
    return this.joinChildren(node);
  }

  private joinChildren(node: number): number {
    const { boxes } = this;
    const first = node + 1;
    const second = this.links[node];
    this.isAllFixed[node] = this.isAllFixed[first] & this.isAllFixed[second];
    for (let i = 0; i < 3; i++) {
      boxes[6 * node + i] = Math.min(boxes[6 * first + i], boxes[6 * second + i]);
      boxes[6 * node + 3 + i] = Math.max(boxes[6 * first + 3 + i], boxes[6 * second + 3 + i]);
    }
    return node;
  }

  private makeLeaf(node: number, triangle: number): number {
    const { positions, triangles, isFixed } = this.soup;
    this.links[node] = ~triangle;
    this.isAllFixed[node] = isFixed[triangle];
    for (let axis = 0; axis < 3; axis++) {
      const a = positions[3 * triangles[3 * triangle] + axis];
      const b = positions[3 * triangles[3 * triangle + 1] + axis];
      const c = positions[3 * triangles[3 * triangle + 2] + axis];
      this.boxes[6 * node + axis] = Math.min(a, b, c);
      this.boxes[6 * node + 3 + axis] = Math.max(a, b, c);
    }
    return node;
  }
}

/** Splits a range of triangles at the middle of the axis along which their centres spread most. */
function partition(centres: Float64Array, order: Uint32Array, start: number, end: number): number {
  let widestAxis = 0;
  let widest = -1;
  let plane = 0;
  for (let axis = 0; axis < 3; axis++) {
    let min = Infinity;
    let max = -Infinity;
    for (let i = start; i < end; i++) {
      const centre = centres[3 * order[i] + axis];
      if (centre < min) min = centre;
      if (centre > max) max = centre;
    }
    if (max - min > widest) {
      widestAxis = axis;
      widest = max - min;
      plane = (min + max) / 2;
    }
  }
  let middle = start;
  for (let i = start; i < end; i++) {
    const triangle = order[i];
    if (centres[3 * triangle + widestAxis] < plane) {
      order[i] = order[middle];
      order[middle++] = triangle;
    }
  }
  return middle;
}

function gapSquared(boxes: Float64Array, a: number, b: number): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const above = boxes[a + axis] - boxes[b + 3 + axis];
    const below = boxes[b + axis] - boxes[a + 3 + axis];
    if (above > 0) sum += above * above;
    else if (below > 0) sum += below * below;
  }
  return sum;
}

const girth = (boxes: Float64Array, at: number): number =>
  boxes[at + 3] - boxes[at] + boxes[at + 4] - boxes[at + 1] + boxes[at + 5] - boxes[at + 2];
