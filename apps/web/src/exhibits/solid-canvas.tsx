import type { Solid, Stage, View } from '@portweave/report/views';
import { useEffect, useLayoutEffect, useRef, useState, type ReactElement } from 'react';
import type { Painter } from './webgl.ts';

type Paint = Painter['paint'];

/** Undefined while the 3D library loads; null where the figure must draw its own faces, as it does without WebGL. */
export function usePainter(solid?: Solid): Paint | null | undefined {
  const [painter, setPainter] = useState<Painter | null>();
  useEffect(() => {
    if (!solid) return undefined;
    const loading = import('./webgl.ts').then(({ painterOf }) => painterOf(solid)).catch(() => null);
    void loading.then(setPainter);
    return () => void loading.then((made) => made?.dispose());
  }, [solid]);
  return solid && painter !== null ? painter?.paint : null;
}

export function SolidCanvas({ paint, view, stage }: { paint: Paint; view: View; stage: Stage }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (canvas.current) paint(canvas.current, view, stage);
  }, [paint, view, stage]);
  return <canvas ref={canvas} style={{ width: 2 * stage.x, height: 2 * stage.y }} aria-hidden />;
}
