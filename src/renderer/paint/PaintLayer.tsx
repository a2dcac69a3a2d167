import { useThree } from '@react-three/fiber';
import { type ReactElement, useEffect, useState } from 'react';
import { useDerived } from '../state/create.ts';
import { together } from '../viewport/together.ts';
import { showPaint } from './colors.ts';
import { listenForPainting } from './gestures.ts';
import { BrushRing } from './ring.ts';
import { isPainting } from './state.ts';

/** With the paint tool: the map's colours, and the brush. */
export function PaintLayer(): ReactElement {
  const painting = useDerived(isPainting);
  const three = useThree((state) => state.get);
  const [ring] = useState(() => new BrushRing());
  useEffect(
    () => (painting ? together(showPaint(), listenForPainting(three, ring)) : undefined),
    [painting, three, ring],
  );
  useEffect(() => () => ring.release(), [ring]);
  return <primitive object={ring} />;
}
