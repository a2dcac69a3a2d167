import type { MeshSize } from '../../scene/mesh-size.ts';
import type { ReadSibling } from '../bytes.ts';
import { type MovingFile, NO_ANIMATION, rateOf, type Span } from '../moving/moving-file.ts';
import { safeNames, splitFileName } from '../names.ts';
import { Accessors } from './accessors.ts';
import { type NodeChannels, readChannels } from './channels.ts';
import { Container } from './container.ts';
import { Hierarchy } from './hierarchy.ts';
import { instanceCount, nodeMesh } from './node-mesh.ts';
import { announcedSize, type Patch, readPatches } from './patches.ts';

/** Our own exports keep the times of their shot. */
const OWN_GENERATOR = 'Pliant';

/** A mesh for each node of the file's scene that has one. Without a name, the first animation plays. */
export function readGltf(bytes: Uint8Array, fileName: string, sibling: ReadSibling, animation?: string): MovingFile {
  const file = new Container(bytes, fileName, sibling);
  const accessors = new Accessors(file);
  const { document } = file;
  const titles = document.animations.map(({ name }, index) => name || `animation ${index + 1}`);
  const animations = safeNames([NO_ANIMATION, ...titles]).slice(1);
  const chosen = animations.indexOf(animation ?? animations[0]);
  const channels = chosen < 0 ? new Map<number, NodeChannels>() : readChannels(file, accessors, chosen);
  const hierarchy = new Hierarchy(file, channels);
  checkDrawn(file, hierarchy.shown);

  const materials = safeNames(document.materials.map(({ name }, index) => name || `material ${index + 1}`));
  const patchesByMesh = new Map<number, Patch[]>();
  const drawn = hierarchy.shown.flatMap((index) => {
    const node = file.get('nodes', index);
    if (node.mesh === undefined) return [];
    const patches = patchesByMesh.get(node.mesh) ?? readPatches(file, accessors, node.mesh, materials);
    patchesByMesh.set(node.mesh, patches);
    const name = node.name || file.get('meshes', node.mesh).name || splitFileName(fileName).stem;
    return patches.length > 0 ? { index, patches, name } : [];
  });
  const names = safeNames(drawn.map(({ name }) => name));
  const stage = { file, accessors, hierarchy };
  const meshes = drawn.map(({ index, patches }, place) => nodeMesh(stage, index, patches, names[place]));
  return { meshes, animations, span: spanOf([...channels.values()], document.asset.generator !== OWN_GENERATOR) };
}

/** Instances take no room in a file, so its size does not bound what it draws. */
function checkDrawn(file: Container, shown: number[]): void {
  const sizes = new Map<number, MeshSize>();
  const total = { nodes: 0, vertices: 0, elements: 0 };
  for (const index of shown) {
    const node = file.get('nodes', index);
    if (node.mesh === undefined) continue;
    const size = sizes.get(node.mesh) ?? announcedSize(file, node.mesh);
    sizes.set(node.mesh, size);
    const copies = instanceCount(file, node);
    total.nodes += copies;
    total.vertices += copies * size.vertices;
    total.elements += copies * size.elements;
  }
  for (const limit of ['nodes', 'vertices', 'elements'] as const) file.within(limit, total[limit]);
}

export const gltfSiblings = (fileName: string, content: () => Uint8Array): string[] =>
  new Container(content(), fileName, () => new Uint8Array()).siblings;

function spanOf(nodes: NodeChannels[], isClip: boolean): Span | undefined {
  const lists = nodes.flatMap((channels) => Object.values(channels)).map(({ times }) => times);
  const first = lists.reduce((least, times) => Math.min(least, times[0]), Infinity);
  const last = lists.reduce((most, times) => Math.max(most, times[times.length - 1]), -Infinity);
  if (!(first < last)) return undefined;
  const densest = lists.reduce((most, times) => (times.length > most.length ? times : most));
  return { first, last, fps: rateOf(densest), isClip };
}
