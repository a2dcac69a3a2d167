import './controls.css';
import type { ReactElement, ReactNode } from 'react';

interface Props {
  title: string;
  text: string;
  /** Buttons that offer a way on. */
  children?: ReactNode;
}

/** Stands in for something that cannot be shown, and says why. */
export function Placard({ title, text, children }: Props): ReactElement {
  return (
    <div className="placard" role="alert">
      <h2>{title}</h2>
      <p className="prose">{text}</p>
      <div className="placard-actions">{children}</div>
    </div>
  );
}
