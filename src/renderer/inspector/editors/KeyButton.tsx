import { Diamond } from 'lucide-react';
import type { ReactElement } from 'react';
import type { EditorProps } from '../Row.tsx';
import { stepName } from '../write.ts';
import { hasKeyAtPlayhead, isKeyed, toggleKey } from './numbers.ts';

/** Sets or deletes the field's key at the playhead. It is coloured while the field has keys, and filled on one. */
export function KeyButton({ slot }: EditorProps): ReactElement {
  const isOnKey = hasKeyAtPlayhead(slot);
  return (
    <button
      type="button"
      className="button quiet icon inspector-icon inspector-keying"
      aria-label={stepName('Key', slot)}
      aria-pressed={isOnKey}
      data-keyed={isKeyed(slot)}
      title={isOnKey ? 'Delete the key at this frame' : 'Set a key at this frame'}
      onClick={() => toggleKey(slot)}
    >
      <Diamond aria-hidden />
    </button>
  );
}
