import { Flag } from 'lucide-react';
import { applyChanges } from '../../scene/editing/changes.ts';
import { type ObjectDocument, type SceneDocument, treeEntries } from '../../scene/editing/tree.ts';
import { request } from '../bridge/bridge.ts';
import type { Command } from '../commands/command.ts';
import { rewind, usePlayback } from '../playback/playback.ts';
import { isValidFrame } from '../playback/target.ts';
import { createState } from '../state/create.ts';
import { edit, useDocument } from '../state/document.ts';
import { showFailure, useStudio } from '../state/studio.ts';

const useTaking = createState({ isTaking: false });

function isOnSimulatedFrame(): boolean {
  const { scene, cache, checking, live } = useStudio.getState();
  const { frame, playing } = usePlayback.getState();
  if (!scene || checking || playing || live) return false;
  return frame > scene.time.start && isValidFrame(cache, frame);
}

const taking = (label: string, trim: boolean): Command => ({
  label,
  menu: 'Simulation',
  group: 'start',
  enabled: () => !useTaking.getState().isTaking && isOnSimulatedFrame(),
  async run() {
    const asked = useDocument.getState().document;
    useTaking.setState({ isTaking: true });
    const changes = await request('frameAsStart', { frame: usePlayback.getState().frame, trim }).finally(() =>
      useTaking.setState({ isTaking: false }),
    );
    if (useDocument.getState().document !== asked)
      return showFailure('The scene was edited while the frame was being read, so its start is as it was.');
    edit(label, (draft) => applyChanges(draft, changes));
    rewind();
  },
});

const started = (document: SceneDocument | null): ObjectDocument[] =>
  document ? treeEntries(document).flatMap(({ object }) => (object.start === undefined ? [] : object)) : [];

export const START_COMMANDS = {
  frameAsStart: { ...taking('Use This Frame as the Start', false), icon: Flag },
  trimToFrame: taking('Trim the Shot to This Frame', true),
  startAtRest: {
    label: 'Start from the Rest Shape',
    menu: 'Simulation',
    group: 'start',
    enabled: () => started(useDocument.getState().document).length > 0,
    run() {
      edit('Start from the Rest Shape', (draft) => {
        for (const object of started(draft)) delete object.start;
      });
      rewind();
    },
  },
} satisfies Record<string, Command>;
