import './messages.css';
import { CircleX, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { dismissFailure, useStudio } from '../state/studio.ts';

export function FailureBanner(): ReactElement | null {
  const failure = useStudio((studio) => studio.failure);
  if (failure === null) return null;
  return (
    <div className="failure" role="alert">
      <CircleX className="error" aria-hidden />
      <p className="prose">{failure}</p>
      <button type="button" className="button quiet icon" aria-label="Dismiss" onClick={dismissFailure}>
        <X aria-hidden />
      </button>
    </div>
  );
}
