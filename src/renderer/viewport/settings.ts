import { createState } from '../state/create.ts';
import type { Tool } from '../state/view.ts';
import type { Cut } from './world/cutaway.ts';

export type GizmoTool = Extract<Tool, 'move' | 'rotate' | 'scale'>;

export const isGizmoTool = (tool: Tool): tool is GizmoTool => ['move', 'rotate', 'scale'].includes(tool);
export const selectsVertices = (tool: Tool): boolean => tool === 'box' || tool === 'brush';
/** Whether a drag with the left button is the tool's, and not the camera's. */
export const takesLeftButton = (tool: Tool): boolean => selectsVertices(tool) || tool === 'paint';

export interface Switches {
  grid: boolean;
  wireframe: boolean;
  cutaway: boolean;
  orthographic: boolean;
  snapping: boolean;
  /** Whether a gizmo lies along the active object's axes and not the world's. */
  localAxes: boolean;
}

interface Settings extends Switches {
  cut: Cut;
  /** What a snapped drag goes by: metres, degrees, and a share of the size. */
  steps: Record<GizmoTool, number>;
}

export const useViewport = createState<Settings>({
  grid: true,
  wireframe: false,
  cutaway: false,
  orthographic: false,
  snapping: false,
  localAxes: false,
  cut: { axis: 2, share: 0.5, flipped: false },
  steps: { move: 0.1, rotate: 15, scale: 0.1 },
});
