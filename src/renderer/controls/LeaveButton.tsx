import { X } from 'lucide-react';
import type { ReactElement } from 'react';

/** Ends one of the viewport's modes, as Esc does. */
export function LeaveButton({ mode, onLeave }: { mode: string; onLeave: () => void }): ReactElement {
  return (
    <button
      type="button"
      className="button quiet icon"
      aria-label={`Leave ${mode}`}
      title="Leave (Esc)"
      onClick={onLeave}
    >
      <X aria-hidden />
    </button>
  );
}
