import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { FaultList, faultsOf } from '../Faults.tsx';
import { type EditorProps, IconButton } from '../Row.tsx';
import { Section } from '../Section.tsx';
import { isSet } from '../slots.ts';
import { remove, stepName } from '../write.ts';

/** Of a field that only a command writes, so that here it can only be removed. */
export function StoredSection({ slot, children }: EditorProps & { children: ReactNode }): ReactNode {
  if (!isSet(slot)) return null;
  const button = <IconButton icon={X} label={stepName('Remove', slot)} onClick={() => remove(slot, 'Remove')} />;
  return (
    <Section slot={slot} actions={button}>
      <FaultList faults={faultsOf(slot)} />
      <p className="inspector-counts">{children}</p>
    </Section>
  );
}
