import { FigureSvg, type Figure, type Probe, type View } from '@portweave/report/views';
import {
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
  type RefObject,
} from 'react';
import { probeAfterKey, probeNear } from './probing.ts';
import { SolidCanvas, usePainter } from './solid-canvas.tsx';
import { dragged, viewAfterKey } from './turning.ts';

function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const ref = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(Math.floor(ref.current?.getBoundingClientRect().width ?? 0));
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    if (ref.current) observer.observe(ref.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return [ref, width];
}

function Readout({ probe, width, height }: { probe: Probe; width: number; height: number }): ReactElement {
  const { x, y } = probe;
  const across =
    x < width / 2 ? { left: x + 12, maxWidth: width - x - 12 } : { right: width - x + 12, maxWidth: x - 12 };
  const down = y < height / 2 ? { top: y + 8 } : { bottom: height - y + 8 };
  return (
    <>
      <span className="probe" style={{ left: x, top: y }} />
      <div className="readout" style={{ ...across, ...down }}>
        <b>{probe.series}</b>
        {probe.readout().map((line, index) => (
          <div key={index}>{line}</div>
        ))}
      </div>
    </>
  );
}

interface Props {
  readonly figure: Figure;
  readonly view?: View;
  readonly onTurn: (view: View) => void;
}

function SizedPlot({ figure, view, onTurn, width }: Props & { width: number }): ReactElement {
  const paint = usePainter(figure.solid);
  const hollow = paint !== null;
  const drawing = useMemo(() => figure.draw(width, { view, hollow }), [figure, width, view, hollow]);
  const picture = useMemo(
    () => <FigureSvg title={figure.title} width={width} drawing={drawing} />,
    [figure, width, drawing],
  );
  // Kept by position, so that a readout outlives a redrawing of the same figure.
  const [probed, setProbed] = useState(-1);
  const probe = probed < 0 ? undefined : drawing.probes.at(probed);
  const setProbe = (next?: Probe): void => setProbed(next ? drawing.probes.indexOf(next) : -1);
  const grip = useRef<{ view: View; x: number; y: number }>(undefined);

  function point({ currentTarget, clientX, clientY }: PointerEvent): void {
    const { left, top } = currentTarget.getBoundingClientRect();
    setProbe(grip.current ? undefined : probeNear(drawing.probes, clientX - left, clientY - top));
    if (grip.current) onTurn(dragged(grip.current.view, clientX - grip.current.x, clientY - grip.current.y));
  }

  function press(event: PointerEvent): void {
    point(event);
    if (!view || event.button !== 0) return;
    grip.current = { view, x: event.clientX, y: event.clientY };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function steer(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const turned = view && viewAfterKey(view, event.key);
    const next = view ? undefined : probeAfterKey(drawing.probes, probe, event.key);
    if (turned) onTurn(turned);
    if (turned ?? next) event.preventDefault();
    setProbe(next);
  }

  return (
    <div
      className={`plot${view ? ' turnable' : ''}`}
      style={{ width }}
      tabIndex={0}
      role="application"
      aria-label={`${figure.title}. The arrow keys ${view ? 'turn it' : 'read its values'}.`}
      aria-busy={paint === undefined}
      onPointerDown={press}
      onPointerMove={point}
      onLostPointerCapture={() => (grip.current = undefined)}
      onPointerLeave={({ pointerType }) => pointerType === 'mouse' && setProbe()}
      onBlur={() => setProbe()}
      onKeyDown={steer}
    >
      {paint && view && drawing.stage && <SolidCanvas paint={paint} view={view} stage={drawing.stage} />}
      {picture}
      <div role="status">{probe && <Readout probe={probe} width={width} height={drawing.height} />}</div>
    </div>
  );
}

/** A figure drawn at the width that it is given, so that its text keeps its size. */
export function Plot(props: Props): ReactElement {
  const [ref, room] = useWidth();
  const width = Math.max(room, props.figure.leastWidth ?? 0);
  return (
    <div ref={ref} className={width > room ? 'scroller' : undefined}>
      {room > 0 && <SizedPlot {...props} width={width} />}
    </div>
  );
}
