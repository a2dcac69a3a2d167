import type { ReactNode } from 'react';
import type { EditorProps } from '../Row.tsx';
import { StoredSection } from './StoredSection.tsx';

export const StartEditor = ({ slot }: EditorProps): ReactNode => (
  <StoredSection slot={slot}>Taken from a simulated frame</StoredSection>
);
