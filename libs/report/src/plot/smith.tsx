import { REFERENCE_OHMS } from '@portweave/rf';
import type { ReactElement } from 'react';
import { pathThrough, px, type Drawing, type Figure, type Heading, type Pair } from './figure.ts';
import { Label } from './frame.tsx';
import { layOutLegend, Marker, Stroke } from './legend.tsx';
import { COLOUR, REFERENCE_PEN, type Pen } from './palette.ts';
import { brief, fixed } from './text.ts';

export interface Locus {
  readonly label: string;
  readonly pen: Pen;
  /** One run for each band. */
  readonly runs: readonly (readonly { readonly mhz: number; readonly gamma: Pair }[])[];
}

export interface SmithPlot extends Heading {
  readonly loci: readonly Locus[];
  readonly returnLossGoalDb?: number;
}

const GRID = [0.2, 0.5, 1, 2, 5];

/** Z = Z₀ (1 + Γ)/(1 − Γ), in ohms. */
export function impedanceOf([re, im]: Pair): Pair {
  const scale = REFERENCE_OHMS / ((1 - re) ** 2 + im ** 2);
  return [scale * (1 - re ** 2 - im ** 2), scale * 2 * im];
}

/** Where the arc of normalised reactance x meets the rim. */
const rim = (x: number): Pair => [(x * x - 1) / (x * x + 1), (2 * x) / (x * x + 1)];

function Grid({ place, radius }: { place: (gamma: Pair) => Pair; radius: number }): ReactElement {
  const reactances = GRID.flatMap((x) => [x, -x]);
  const [cx, cy] = place([0, 0]);
  const arcs = reactances.map((x) => {
    const [[u, v], r] = [place(rim(x)).map(px), px(radius / Math.abs(x))];
    return `M${px(cx + radius)} ${px(cy)}A${r} ${r} 0 0 ${x > 0 ? 1 : 0} ${u} ${v}`;
  });
  return (
    <g>
      <g fill="none" stroke={COLOUR.frame} strokeWidth={0.6} opacity={0.6}>
        <path d={pathThrough([place([-1, 0]), place([1, 0])]) + arcs.join('')} />
        {GRID.map((r) => (
          <circle key={r} cx={px(cx + (radius * r) / (1 + r))} cy={px(cy)} r={px(radius / (1 + r))} />
        ))}
      </g>
      <circle cx={px(cx)} cy={px(cy)} r={px(radius)} fill="none" stroke={COLOUR.frame} />
      {GRID.map((r) => (
        <Label key={r} x={cx + (radius * (r - 1)) / (r + 1) + 2} y={cy + 12} anchor="start" size={10}>
          {`${r * REFERENCE_OHMS}${r === 1 ? ' Ω' : ''}`}
        </Label>
      ))}
      {reactances.map((x) => (
        <Label key={x} x={cx + (radius + 19) * rim(x)[0]} y={cy - (radius + 11) * rim(x)[1] + 4} size={10}>
          {`${x > 0 ? '+' : '−'}j${Math.abs(x) * REFERENCE_OHMS}`}
        </Label>
      ))}
    </g>
  );
}

function readout(mhz: number, gamma: Pair): string[] {
  const [resistance, reactance] = impedanceOf(gamma);
  return [
    `Frequency: ${brief(mhz, 6)} MHz`,
    `Impedance: ${fixed(resistance, 1)} ${reactance < 0 ? '−' : '+'} j${fixed(Math.abs(reactance), 1)} Ω`,
    `Reflection: ${fixed(20 * Math.log10(Math.hypot(...gamma)), 2)} dB`,
  ];
}

function draw({ loci, returnLossGoalDb }: SmithPlot, width: number): Drawing {
  const radius = Math.min(140, width / 2 - 40);
  const place = ([re, im]: Pair): Pair => [width / 2 + radius * re, radius + 22 - radius * im];
  const goal =
    returnLossGoalDb === undefined
      ? []
      : [{ label: `Goal: ${brief(returnLossGoalDb)} dB return loss`, pen: REFERENCE_PEN }];
  const legend = layOutLegend([...loci, ...goal], width, 2 * radius + 46);
  const body = (
    <>
      <Grid place={place} radius={radius} />
      {returnLossGoalDb !== undefined && (
        <circle
          cx={width / 2}
          cy={radius + 22}
          r={px(radius * 10 ** (-returnLossGoalDb / 20))}
          fill="none"
          stroke={REFERENCE_PEN.colour}
          strokeDasharray={REFERENCE_PEN.dash}
          strokeWidth={REFERENCE_PEN.width}
        />
      )}
      {loci.flatMap(({ pen, runs }, locus) =>
        runs.map((run, band) => {
          const points = run.map(({ gamma }) => place(gamma));
          return (
            <g key={`${locus} ${band}`}>
              <Stroke d={pathThrough(points)} pen={pen} />
              <Marker x={points[0][0]} y={points[0][1]} pen={pen} area={30} />
            </g>
          );
        }),
      )}
      {legend.body}
    </>
  );
  const probes = loci.flatMap(({ label, runs }) =>
    runs.flat().map(({ mhz, gamma }) => {
      const [x, y] = place(gamma);
      return { x, y, series: label, readout: () => readout(mhz, gamma) };
    }),
  );
  return { height: legend.bottom, body, probes };
}

export function smithFigure(plot: SmithPlot): Figure {
  const { id, title, caption, loci } = plot;
  return {
    id,
    title,
    caption,
    draw: (width) => draw(plot, width),
    table: () => ({
      columns: ['Series', 'Frequency (MHz)', 'Re Γ', 'Im Γ', 'Resistance (Ω)', 'Reactance (Ω)'],
      rows: loci.flatMap(({ label, runs }) =>
        runs.flat().map(({ mhz, gamma }) => [label, mhz, ...gamma, ...impedanceOf(gamma)]),
      ),
    }),
  };
}
