import { Ruler } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactElement } from 'react';
import { CommandButton } from '../../controls/CommandButton.tsx';
import { NumberField } from '../../controls/NumberField.tsx';
import { PAINT_COMMANDS } from '../../paint/commands.ts';
import { PIN_COMMANDS } from '../../pins/commands.ts';
import { SEWING_COMMANDS } from '../../sewing/commands.ts';
import { VIEWPORT_COMMANDS } from '../commands.ts';
import { useViewport } from '../settings.ts';

const STEP_FIELDS = [
  { tool: 'move', label: 'Move step', unit: 'm', min: 1e-6, max: 1000 },
  { tool: 'rotate', label: 'Rotate step', unit: '°', min: 0.01, max: 180 },
  { tool: 'scale', label: 'Scale step', unit: '×', min: 0.001, max: 10 },
] as const;

export function ToolStrip(): ReactElement {
  const { selectTool, moveTool, rotateTool, scaleTool, localAxes, snapping } = VIEWPORT_COMMANDS;
  return (
    <div className="viewport-bar viewport-tools" role="toolbar" aria-label="Tools" aria-orientation="vertical">
      {[selectTool, moveTool, rotateTool, scaleTool].map((command) => (
        <CommandButton key={command.label} command={command} look="icon" />
      ))}
      <hr />
      <CommandButton command={SEWING_COMMANDS.sew} look="icon" />
      <CommandButton command={PIN_COMMANDS.box} look="icon" />
      <CommandButton command={PIN_COMMANDS.brush} look="icon" />
      <CommandButton command={PAINT_COMMANDS.paintTool} look="icon" />
      <hr />
      <CommandButton command={localAxes} look="icon" />
      <CommandButton command={snapping} look="icon" />
      <SnapSteps />
    </div>
  );
}

function SnapSteps(): ReactElement {
  const steps = useViewport((settings) => settings.steps);
  return (
    <Popover.Root>
      <Popover.Trigger className="button quiet icon" aria-label="Snapping Steps" title="Snapping Steps">
        <Ruler aria-hidden />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="menu viewport-steps" aria-label="Snapping steps" side="right" sideOffset={8}>
          {STEP_FIELDS.map(({ tool, ...field }) => (
            <div key={tool}>
              <span>{field.label}</span>
              <NumberField
                {...field}
                logarithmic
                value={steps[tool]}
                onChange={(step) => {
                  if (step > 0) useViewport.setState({ steps: { ...steps, [tool]: step } });
                }}
              />
            </div>
          ))}
          <p className="muted">Holding Ctrl in a drag turns snapping on or off.</p>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
