import { PREFERENCES_COMMAND } from '../dialogs/preferences.tsx';
import { EXPORT_COMMANDS } from '../export/commands.ts';
import { CLOSE_COMMANDS, FILE_COMMANDS, sceneCommands } from '../files/commands.ts';
import { LAYOUT_COMMANDS } from '../layout/commands.ts';
import { LIVE_COMMANDS } from '../live/commands.ts';
import { OBJECT_COMMANDS } from '../outliner/commands.ts';
import { OVERLAY_COMMANDS } from '../overlays/commands.ts';
import { PAINT_COMMANDS } from '../paint/commands.ts';
import { paletteCommand } from '../palette/command.tsx';
import { PIN_COMMANDS } from '../pins/commands.ts';
import { PLAYBACK_COMMANDS } from '../playback/commands.ts';
import { PLAYBLAST_COMMAND } from '../playblast/command.tsx';
import { REPAIR_COMMAND } from '../repair/command.ts';
import { SEWING_COMMANDS } from '../sewing/commands.ts';
import { SIMULATION_COMMANDS } from '../simulation/commands.ts';
import { START_COMMANDS } from '../start-frame/commands.ts';
import { KEY_COMMANDS } from '../timeline/commands.ts';
import { VIEWPORT_COMMANDS } from '../viewport/commands.ts';
import { WEDGE_COMMANDS } from '../wedge/commands.ts';
import type { Command } from './command.ts';
import { HISTORY_COMMANDS } from './history.ts';

/** Each panel defines its own commands. Menus list them in this order. */
export const COMMANDS: Record<string, Command> = {
  ...FILE_COMMANDS,
  ...EXPORT_COMMANDS,
  playblast: PLAYBLAST_COMMAND,
  ...HISTORY_COMMANDS,
  ...OBJECT_COMMANDS,
  ...VIEWPORT_COMMANDS,
  ...SEWING_COMMANDS,
  ...PIN_COMMANDS,
  ...PAINT_COMMANDS,
  ...SIMULATION_COMMANDS,
  ...START_COMMANDS,
  ...LIVE_COMMANDS,
  repair: REPAIR_COMMAND,
  ...WEDGE_COMMANDS,
  ...PLAYBACK_COMMANDS,
  ...KEY_COMMANDS,
  ...OVERLAY_COMMANDS,
  palette: paletteCommand(() => Object.values(allCommands())),
  ...LAYOUT_COMMANDS,
  preferences: PREFERENCES_COMMAND,
  ...CLOSE_COMMANDS,
};

/** Those, and one for each recent file and example. */
export const allCommands = (): Record<string, Command> => ({ ...COMMANDS, ...sceneCommands() });
