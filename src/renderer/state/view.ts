import { create } from 'zustand';
import { useStudio } from './studio.ts';

/** What this window alone knows. */
export interface ViewState {
  /** The name of the selected object. */
  selected: string | null;
  dialog: 'open' | 'examples' | 'export' | null;
  wireframe: boolean;
  /** A new object here makes the camera frame that target, or everything for null. */
  framing: { target: string | null };
}

export const useView = create<ViewState>(() => ({
  selected: null,
  dialog: null,
  wireframe: false,
  framing: { target: null },
}));

export const select = (selected: string | null): void => useView.setState({ selected });
export const showDialog = (dialog: ViewState['dialog']): void => useView.setState({ dialog });
export const frameCamera = (target: string | null): void => useView.setState({ framing: { target } });

useStudio.subscribe(({ source }, before) => {
  if (source !== before.source) useView.setState({ selected: null, framing: { target: null } });
});
