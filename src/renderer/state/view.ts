import type { Vec3 } from '../../scene/vector.ts';
import { createState } from './create.ts';
import { useStudio } from './studio.ts';

/** What a drag with the left button does in the viewport. `box` and `brush` select vertices. */
export type Tool = 'select' | 'move' | 'rotate' | 'scale' | 'sew' | 'box' | 'brush' | 'paint';

/** Everything, the named objects and what is in them, or a place. */
export type Framing = { all: true } | { objects: readonly string[] } | { place: Vec3 };

/** What this window alone knows, and several of its panels share. */
interface ViewState {
  tool: Tool;
  /** A new object here makes the camera frame it. */
  framing: Framing;
}

export const useView = createState<ViewState>({ tool: 'move', framing: { all: true } });

export const chooseTool = (tool: Tool): void => useView.setState({ tool });
export const frameCamera = (framing: Framing): void => useView.setState({ framing });

useStudio.subscribe(({ source }, before) => {
  if (source?.id !== before.source?.id) useView.setState({ tool: 'move', framing: { all: true } });
});
