import { signedVolume } from '../../geometry/meshing/measures.ts';
import { roughTets } from '../../geometry/meshing/size.ts';
import { InputError, SceneError } from '../../scene/input-error.ts';
import { excess, LIMITS, megabytes } from '../../scene/limits.ts';
import type { MeshSize } from '../../scene/mesh-size.ts';
import { withDetail } from '../../scene/primitives/detail.ts';
import { checkedSize } from '../../scene/primitives/primitive.ts';
import type { MeshObject } from '../../scene/schema/object.ts';
import { tetSizeOf } from './filling.ts';
import type { Shape } from './shape.ts';

interface Cost extends MeshSize {
  animationBytes: number;
}

/** Objects with one key cost the same, until they are filled. */
const keyOf = ({ type, geometry }: MeshObject): string => JSON.stringify([type, geometry]);

/**
 * Holds all objects together to the limits, as early as can be known: primitives before anything is built, all
 * that share a file once the first has loaded, and tets before any filling. Past a limit, it throws a SceneError.
 */
export class Budget {
  private readonly total: Cost = { vertices: 0, elements: 0, animationBytes: 0 };
  /** By key, the names of the objects that have not been counted yet. */
  private readonly waiting = new Map<string, string[]>();
  /** By name, the tets that were expected of a solid that is yet to be filled. */
  private readonly expectedTets = new Map<string, number>();
  private readonly detail: number;
  private readonly label: string;

  constructor(objects: MeshObject[], detail: number, label: string) {
    this.detail = detail;
    this.label = label;
    for (const object of objects) {
      if (object.geometry.primitive) this.foresee(object);
      else if (!this.waiting.get(keyOf(object))?.push(object.name)) this.waiting.set(keyOf(object), [object.name]);
    }
  }

  countLoaded(object: MeshObject, { positions, triangles, tets, wires, later, unplaced }: Shape): void {
    const loose = (wires.segments?.length ?? 0) / 2 + (wires.points?.length ?? 0);
    const cost: Cost = {
      vertices: positions.length / 3,
      elements: tets.length / 4 || triangles.length / 3 + loose,
      animationBytes: later.length * positions.byteLength,
    };
    for (const name of this.waiting.get(keyOf(object)) ?? []) this.add(name, cost);
    this.waiting.delete(keyOf(object));
    if (!unplaced) return;
    const rough = roughTets(Math.abs(signedVolume({ positions, triangles })), tetSizeOf(object), this.detail);
    // What is too much for one filling is refused by the mesher, with the size that would do.
    const elements = rough <= LIMITS.filledTets.most ? rough : 0;
    this.expectedTets.set(object.name, elements);
    this.add(object.name, { vertices: 0, elements, animationBytes: 0 }, 'about ');
  }

  countFilled({ name }: MeshObject, { tets }: Shape): void {
    const expected = this.expectedTets.get(name);
    if (expected !== undefined)
      this.add(name, { vertices: 0, elements: tets.length / 4 - expected, animationBytes: 0 });
  }

  private foresee(object: MeshObject): void {
    let size: MeshSize;
    try {
      const { geometry } = withDetail(object, this.detail);
      if (!geometry.primitive) return;
      size = checkedSize(geometry, object.type === 'solid');
    } catch (error) {
      throw error instanceof InputError ? this.refusal(object.name, error.message) : error;
    }
    this.add(object.name, { ...size, animationBytes: 0 });
  }

  private add(name: string, cost: Cost, hedge = ''): void {
    const { total } = this;
    total.vertices += cost.vertices;
    total.elements += cost.elements;
    total.animationBytes += cost.animationBytes;
    const over =
      excess('elements', total.elements) ??
      excess('vertices', total.vertices) ??
      excess('animationMB', megabytes(total.animationBytes));
    if (over) throw this.refusal(name, `it brings the scene to ${hedge}${over}`);
  }

  private refusal(object: string, message: string): SceneError {
    return new SceneError(this.label, [{ object, message }]);
  }
}
