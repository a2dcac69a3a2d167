import { useThree } from '@react-three/fiber';
import { type ReactElement, useEffect, useLayoutEffect, useMemo } from 'react';
import { GreaterDepth, type InterleavedBufferAttribute, LessEqualDepth, Vector3 } from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import type { SceneView } from '../../jobs/studio/state.ts';
import type { Stitch } from '../../scene/stitches.ts';
import type { DrawnBody } from '../pins/targets.ts';
import { shownFrame } from '../playback/shown-frame.ts';

export interface LineLook {
  color: string;
  /** In pixels. */
  width: number;
  /** The opacity where it is behind a surface. */
  behind: number;
  /** Higher is drawn later. */
  order: number;
  /** In metres. A shorter line is not drawn. */
  shortest?: number;
}

interface Props {
  scene: SceneView;
  bodies: readonly DrawnBody[];
  lines: readonly Stitch[];
  look: LineLook;
}

/** Draws lines wherever the shown frame has their vertices. One that ends on a body which is not drawn is left out. */
export function Lines({ scene, bodies, lines, look }: Props): ReactElement[] {
  const invalidate = useThree((three) => three.invalidate);
  // Room for a power of two, so that a line under the pointer seldom needs a new buffer.
  const capacity = 2 ** Math.ceil(Math.log2(lines.length + 1));
  const geometry = useMemo(() => new LineSegmentsGeometry().setPositions(new Float32Array(6 * capacity)), [capacity]);
  const materials = useMemo(() => materialsOf(look), [look]);
  const passes = useMemo(
    () => materials.map((material) => new LineSegments2(geometry, material)),
    [geometry, materials],
  );
  useEffect(
    () => () => {
      geometry.dispose();
      invalidate();
    },
    [geometry, invalidate],
  );
  useEffect(
    () => () => {
      for (const material of materials) material.dispose();
    },
    [materials],
  );

  useLayoutEffect(() => {
    const shiftOf = (vertex: number) =>
      bodies.find(({ firstVertex, vertexCount }) => vertex >= firstVertex && vertex < firstVertex + vertexCount)?.shift;
    const drawn = lines.map((line) => ({ ...line, ownShift: shiftOf(line.vertex), otherShift: shiftOf(line.from) }));
    const { data } = geometry.attributes.instanceStart as InterleavedBufferAttribute;
    const [start, end, next] = [new Vector3(), new Vector3(), new Vector3()];
    const follow = (): void => {
      const { scene: shown, positions } = shownFrame.getState();
      if (shown !== scene) return;
      let count = 0;
      for (const { vertex, from, to, share, ownShift, otherShift } of drawn) {
        if (!ownShift || !otherShift) continue;
        start.fromArray(positions, 3 * vertex).applyMatrix4(ownShift);
        end.fromArray(positions, 3 * from).lerp(next.fromArray(positions, 3 * to), share);
        if (start.distanceTo(end.applyMatrix4(otherShift)) <= (look.shortest ?? 0)) continue;
        start.toArray(data.array, 6 * count);
        end.toArray(data.array, 6 * count++ + 3);
      }
      geometry.instanceCount = count;
      data.needsUpdate = true;
      invalidate();
    };
    follow();
    return shownFrame.subscribe(follow);
  }, [scene, bodies, lines, look, geometry, invalidate]);

  return passes.map((pass) => <primitive key={pass.id} object={pass} frustumCulled={false} renderOrder={look.order} />);
}

function materialsOf({ color, width, behind }: LineLook): LineMaterial[] {
  // The offset lifts a line that lies in a surface clear of it.
  const common = { color, linewidth: width, transparent: true, depthWrite: false };
  const lifted = { ...common, polygonOffset: true, polygonOffsetUnits: -200 };
  return [
    new LineMaterial({ ...lifted, depthFunc: LessEqualDepth }),
    ...(behind > 0 ? [new LineMaterial({ ...lifted, depthFunc: GreaterDepth, opacity: behind })] : []),
  ];
}
