import type { MenuItem } from '../../jobs/studio/protocol.ts';
import type { StudioState } from '../../jobs/studio/state.ts';
import { bridge, request } from '../bridge/bridge.ts';
import { frameRange, seek, step, togglePlaying, usePlayback } from '../playback/playback.ts';
import { showFailure, useStudio } from '../state/studio.ts';
import { frameCamera, showDialog, useView } from '../state/view.ts';

/** One record feeds the buttons, the keys and the native menu. */
export interface Command {
  label: string;
  menu: MenuItem['menu'];
  /** Written as an Electron accelerator. */
  shortcut?: string;
  enabled?: (studio: StudioState) => boolean;
  run: () => unknown;
}

const hasScene = ({ scene }: StudioState): boolean => scene !== null;
const canSimulate = ({ scene, run }: StudioState): boolean => scene !== null && run === null;

async function openScene(): Promise<void> {
  if (bridge.host === 'browser') return showDialog('open');
  const path = await request('pickScene', {});
  if (path) await request('openFile', { path });
}

export const COMMANDS = {
  open: { label: 'Open…', menu: 'File', shortcut: 'CmdOrCtrl+O', run: openScene },
  examples: { label: 'Examples…', menu: 'Examples', shortcut: 'CmdOrCtrl+Shift+O', run: () => showDialog('examples') },
  reload: { label: 'Reload Scene', menu: 'File', shortcut: 'CmdOrCtrl+L', run: () => request('reload', {}) },
  export: {
    label: 'Export…',
    menu: 'File',
    shortcut: 'CmdOrCtrl+E',
    enabled: ({ cache, exporting }) => cache !== null && exporting === null,
    run: () => showDialog('export'),
  },
  cancelExport: {
    label: 'Cancel Export',
    menu: 'File',
    enabled: ({ exporting }) => exporting !== null,
    run: () => request('cancelExport', {}),
  },
  simulate: {
    label: 'Simulate',
    menu: 'Simulation',
    shortcut: 'CmdOrCtrl+Enter',
    enabled: canSimulate,
    run: () => request('simulate', { fresh: false }),
  },
  startOver: {
    label: 'Simulate from the Start',
    menu: 'Simulation',
    shortcut: 'CmdOrCtrl+Shift+Enter',
    enabled: (studio) => canSimulate(studio) && studio.cache !== null,
    run: () => request('simulate', { fresh: true }),
  },
  stop: {
    label: 'Stop',
    menu: 'Simulation',
    shortcut: 'CmdOrCtrl+.',
    enabled: ({ run }) => run !== null && run.phase !== 'stopping',
    run: () => request('stop', {}),
  },
  play: {
    label: 'Play or Pause',
    menu: 'Playback',
    shortcut: 'Space',
    enabled: ({ scene, cache }) => scene !== null && cache !== null && cache.lastFrame > scene.time.start,
    run: togglePlaying,
  },
  previousFrame: {
    label: 'Previous Frame',
    menu: 'Playback',
    shortcut: 'Left',
    enabled: hasScene,
    run: () => step(-1),
  },
  nextFrame: { label: 'Next Frame', menu: 'Playback', shortcut: 'Right', enabled: hasScene, run: () => step(1) },
  firstFrame: {
    label: 'First Frame',
    menu: 'Playback',
    shortcut: 'Home',
    enabled: hasScene,
    run: () => seek(frameRange().start),
  },
  lastFrame: {
    label: 'Last Cached Frame',
    menu: 'Playback',
    shortcut: 'End',
    enabled: hasScene,
    run: () => seek(frameRange().lastShowable),
  },
  loop: {
    label: 'Loop',
    menu: 'Playback',
    shortcut: 'L',
    run: () => usePlayback.setState(({ looping }) => ({ looping: !looping })),
  },
  frameAll: { label: 'Frame All', menu: 'View', shortcut: 'A', enabled: hasScene, run: () => frameCamera(null) },
  frameSelection: {
    label: 'Frame Selection',
    menu: 'View',
    shortcut: 'F',
    enabled: hasScene,
    run: () => frameCamera(useView.getState().selected),
  },
  wireframe: {
    label: 'Wireframe',
    menu: 'View',
    shortcut: 'W',
    enabled: hasScene,
    run: () => useView.setState(({ wireframe }) => ({ wireframe: !wireframe })),
  },
} satisfies Record<string, Command>;

export const exampleCommand = (name: string): Command => ({
  label: name,
  menu: 'Examples',
  run: () => request('openExample', { name }),
});

export const isEnabled = ({ enabled }: Command, studio: StudioState): boolean => enabled?.(studio) ?? true;

export async function runCommand(command: Command): Promise<void> {
  try {
    if (isEnabled(command, useStudio.getState())) await command.run();
  } catch (error) {
    showFailure(error);
  }
}
