import { IDENTITY, type Matrix, multiply, placement } from '../moving/matrix.ts';
import type { Channel, NodeChannels } from './channels.ts';
import type { Container } from './container.ts';

/** The nodes of a file as one animation poses them. */
export class Hierarchy {
  /** The nodes of the scene that the file shows, each before its children. */
  readonly shown: number[];
  private readonly file: Container;
  private readonly channels: Map<number, NodeChannels>;
  private readonly parents = new Map<number, number>();
  private posed = { time: Number.NaN, matrices: new Map<number, Matrix>() };

  constructor(file: Container, channels: Map<number, NodeChannels>) {
    this.file = file;
    this.channels = channels;
    const { nodes, scenes, scene } = file.document;
    for (const [parent, { children }] of nodes.entries()) {
      for (const child of children) {
        if (this.parents.has(child)) file.damaged(`nodes[${child}] has two parents`);
        this.parents.set(child, parent);
      }
    }
    const roots = [...nodes.keys()].filter((node) => !this.parents.has(node));
    const all = this.descendants(roots);
    if (all.length < nodes.length) file.damaged('its hierarchy contains itself');
    const depths = new Map<number | undefined, number>();
    for (const node of all) {
      const depth = (depths.get(this.parents.get(node)) ?? 0) + 1;
      file.within('hierarchyDepth', depth);
      depths.set(node, depth);
    }
    this.shown = scenes.length > 0 ? this.descendants(file.get('scenes', scene).nodes) : all;
  }

  /** From the root down to the node. */
  lineOf(node: number): number[] {
    const line = [node];
    for (let above = this.parents.get(node); above !== undefined; above = this.parents.get(above)) line.push(above);
    return line.reverse();
  }

  /** Those that move any of the nodes. */
  channelsMoving(nodes: number[]): Channel[] {
    return [...new Set(nodes.flatMap((node) => this.lineOf(node)))].flatMap((node) => {
      const { translation, rotation, scale } = this.channels.get(node) ?? {};
      return [translation, rotation, scale].flatMap((channel) => channel ?? []);
    });
  }

  weightsOf(node: number): Channel | undefined {
    return this.channels.get(node)?.weights;
  }

  worldAt(node: number, time: number): Matrix {
    if (time !== this.posed.time) this.posed = { time, matrices: new Map() };
    const { matrices } = this.posed;
    let world = IDENTITY;
    for (const step of this.lineOf(node)) {
      world = matrices.get(step) ?? multiply(this.localAt(step, time), world);
      matrices.set(step, world);
    }
    return world;
  }

  private localAt(index: number, time: number): Matrix {
    const node = this.file.get('nodes', index);
    const channels = this.channels.get(index) ?? {};
    if (node.matrix && !(channels.translation || channels.rotation || channels.scale)) return node.matrix;
    const now = (key: 'translation' | 'rotation' | 'scale'): number[] => channels[key]?.at(time) ?? node[key];
    return placement(now('translation'), now('rotation'), now('scale'));
  }

  private descendants(roots: number[]): number[] {
    const found = new Set<number>();
    const waiting = roots.toReversed();
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      if (found.has(node)) continue;
      found.add(node);
      for (const child of this.file.get('nodes', node).children.toReversed()) waiting.push(child);
    }
    return [...found];
  }
}
