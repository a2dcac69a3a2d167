import { InputError, SceneError } from '../../scene/input-error.ts';
import { excess, megabytes } from '../../scene/limits.ts';
import type { MeshSize } from '../../scene/mesh-size.ts';
import { withDetail } from '../../scene/primitives/detail.ts';
import { checkedSize } from '../../scene/primitives/primitive.ts';
import type { MeshObject } from '../../scene/schema/object.ts';
import type { Shape } from './shape.ts';

interface Cost extends MeshSize {
  animationBytes: number;
}

/** Objects with one key cost the same. A solid's scale may change the number of its tets. */
const keyOf = ({ type, geometry, transform }: MeshObject): string =>
  JSON.stringify([type, geometry, type === 'solid' && transform.scale]);

/**
 * Holds all objects together to the limits, as early as can be known: primitives before anything is built, and all
 * that share a file once the first has loaded. Past a limit, it throws a SceneError.
 */
export class Budget {
  private readonly total: Cost = { vertices: 0, elements: 0, animationBytes: 0 };
  /** By key, the names of the objects that have not been counted yet. */
  private readonly waiting = new Map<string, string[]>();
  private readonly label: string;

  constructor(objects: MeshObject[], detail: number, label: string) {
    this.label = label;
    for (const object of objects) {
      if (object.geometry.primitive) this.foresee(object, detail);
      else if (!this.waiting.get(keyOf(object))?.push(object.name)) this.waiting.set(keyOf(object), [object.name]);
    }
  }

  countLoaded(object: MeshObject, { positions, triangles, tets, wires, later }: Shape): void {
    const loose = (wires.segments?.length ?? 0) / 2 + (wires.points?.length ?? 0);
    const cost: Cost = {
      vertices: positions.length / 3,
      elements: tets.length / 4 || triangles.length / 3 + loose,
      animationBytes: later.length * positions.byteLength,
    };
    for (const name of this.waiting.get(keyOf(object)) ?? []) this.add(name, cost);
    this.waiting.delete(keyOf(object));
  }

  private foresee(object: MeshObject, detail: number): void {
    let size: MeshSize;
    try {
      const { geometry } = withDetail(object, detail);
      if (!geometry.primitive) return;
      size = checkedSize(geometry, object.type === 'solid');
    } catch (error) {
      throw error instanceof InputError ? this.refusal(object.name, error.message) : error;
    }
    this.add(object.name, { ...size, animationBytes: 0 });
  }

  private add(name: string, cost: Cost): void {
    const { total } = this;
    total.vertices += cost.vertices;
    total.elements += cost.elements;
    total.animationBytes += cost.animationBytes;
    const over =
      excess('elements', total.elements) ??
      excess('vertices', total.vertices) ??
      excess('animationMB', megabytes(total.animationBytes));
    if (over) throw this.refusal(name, `it brings the scene to ${over}`);
  }

  private refusal(object: string, message: string): SceneError {
    return new SceneError(this.label, [{ object, message }]);
  }
}
