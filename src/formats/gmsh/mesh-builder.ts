import type { Mesh } from '../../scene/mesh.ts';
import { ELEMENT_TYPES, type ElementType } from './element-types.ts';

/** Collects the nodes and elements of a Gmsh file, whatever its version. Node tags may have gaps and any order. */
export class MeshBuilder {
  readonly positions: number[] = [];
  private readonly vertexOfTag = new Map<number, number>();
  private readonly tets: number[] = [];
  private readonly faceSizes: number[] = [];
  private readonly faceVertices: number[] = [];
  private readonly fail: (cause: string) => never;

  constructor(fail: (cause: string) => never) {
    this.fail = fail;
  }

  addNodeTag(tag: number): void {
    if (this.vertexOfTag.has(tag)) this.fail(`node ${tag} is defined twice.`);
    this.vertexOfTag.set(tag, this.vertexOfTag.size);
  }

  elementType(typeNumber: number): ElementType {
    return (
      ELEMENT_TYPES.get(typeNumber) ??
      this.fail(`elements of type ${typeNumber} are not supported. Mesh the volume with first-order tetrahedra only.`)
    );
  }

  addElement({ shape, corners }: ElementType, nodeTags: readonly number[]): void {
    if (shape === 'ignored') return;
    if (shape === 'polygon') this.faceSizes.push(corners);
    const target = shape === 'tet' ? this.tets : this.faceVertices;
    for (let corner = 0; corner < corners; corner++) {
      const tag = nodeTags[corner];
      target.push(this.vertexOfTag.get(tag) ?? this.fail(`an element uses node ${tag}, which $Nodes does not define.`));
    }
  }

  /** Beside tets, polygons only label parts of the boundary, and are dropped. */
  build(name: string): Mesh {
    const positions = new Float64Array(this.positions);
    if (this.tets.length > 0) {
      return {
        name,
        positions,
        faceSizes: new Uint32Array(),
        faceVertices: new Uint32Array(),
        tets: new Uint32Array(this.tets),
      };
    }
    if (this.faceSizes.length === 0) this.fail('the file ends without any tetrahedra or polygons.');
    return {
      name,
      positions,
      faceSizes: new Uint32Array(this.faceSizes),
      faceVertices: new Uint32Array(this.faceVertices),
    };
  }
}
