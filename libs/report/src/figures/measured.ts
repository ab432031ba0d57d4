import type { Band, DesignResult, MeasuredComparison, MeasuredFrequency } from '@portweave/campaign';
import { penAt } from '../plot/palette.ts';
import type { Figure } from '../plot/figure.ts';
import { smithFigure } from '../plot/smith.tsx';
import { xyFigure, type Trace } from '../plot/xy.tsx';
import { capacityComparison, diversityComparison } from './channel.ts';
import { curve, ECC_AXIS, EFFICIENCY_AXIS, frequencyAxis, goalRules, locusOf } from './frequency.ts';
import { checkPen, modelPen, overlayFigure, scatteringOverlay, type Overlay } from './overlay.ts';
import { powerToDb } from '@portweave/numerics/decibels';

interface Subject {
  readonly design: DesignResult;
  readonly measured: MeasuredComparison;
  readonly bands: readonly Band[];
}

type Row = Pick<MeasuredFrequency, 'hz' | 'efficiencyDb' | 'ecc'>;

const [DESIGN_PEN, MEASURED_PEN] = [modelPen(penAt(0)), checkPen(penAt(1))];

function figuresOverlay({ design, measured, bands }: Subject): Figure[] {
  // S at the feeds shows no losses, so the design is drawn as that measurement would see it.
  const blind = measured.kind === 'feeds';
  const rows = design.byFrequency.map(({ hz, efficiencyDb, ecc, eccFromS, budget }): Row =>
    blind
      ? { hz, efficiencyDb: powerToDb(1 - budget.mismatch - budget.coupling), ecc: eccFromS }
      : { hz, efficiencyDb, ecc },
  );
  const overlay: Overlay<Row> = {
    bands,
    model: { name: 'Design', rows },
    check: { name: 'Measured', rows: measured.byFrequency },
  };
  const caption = blind ? 'Both from S at the feeds, which counts lost power as radiated.' : 'Losses included.';
  const rules = (goal: 'efficiency' | 'ecc'): ReturnType<typeof goalRules> => (blind ? [] : goalRules(bands, goal));
  return [
    overlayFigure(
      overlay,
      { id: 'efficiency', title: 'Efficiency', caption, y: EFFICIENCY_AXIS, rules: rules('efficiency') },
      [{ label: 'Efficiency', of: (row) => row.efficiencyDb }],
    ),
    overlayFigure(overlay, { id: 'correlation', title: 'Correlation', caption, y: ECC_AXIS, rules: rules('ecc') }, [
      { label: 'ECC', of: (row) => row.ecc },
    ]),
  ];
}

function scattering({ design, measured, bands }: Subject): Figure[] {
  const rows = measured.byFrequency.flatMap(({ hz, s }) => (s ? [{ hz, s }] : []));
  if (rows.length === 0) return [];
  const caption =
    measured.kind === 'network' ? "The measured network, joined to the campaign's antenna." : 'At the feeds.';
  return [
    scatteringOverlay(
      { bands, model: { name: 'Design', rows: design.byFrequency }, check: { name: 'Measured', rows } },
      { id: 's-parameters', title: 'S-parameters', caption },
    ),
    smithFigure({
      id: 'smith',
      title: 'Input impedance',
      caption: 'Port 1. A turn about the centre is a difference in reference plane.',
      loci: [
        locusOf(design.byFrequency, bands, { port: 0, label: 'Design', pen: DESIGN_PEN }),
        locusOf(rows, bands, { port: 0, label: 'Measured', pen: MEASURED_PEN }),
      ],
    }),
  ];
}

function loss({ measured, bands }: Subject): Figure[] {
  const rows = measured.byFrequency.flatMap(({ hz, portLossDb }) => (portLossDb ? [{ hz, ...portLossDb }] : []));
  if (rows.length === 0) return [];
  const traces = rows[0].raw.flatMap((_, port): Trace[] => {
    const [feed, pen] = [`Feed ${port + 1}`, penAt(port)];
    return [
      { label: `${feed}, design`, pen: modelPen(pen), points: curve(rows, (row) => row.design[port]) },
      { label: `${feed}, measured`, pen, shape: 'rings', points: curve(rows, (row) => row.raw[port]) },
      ...(rows.some((row) => row.smoothed[port] !== row.raw[port])
        ? [{ label: `${feed}, smoothed`, pen: checkPen(pen), points: curve(rows, (row) => row.smoothed[port]) }]
        : []),
    ];
  });
  const caption = 'What the network loses of a wave into each feed, with all its ports matched.';
  return [
    xyFigure({
      id: 'loss',
      title: 'Network loss',
      caption,
      x: frequencyAxis(bands),
      y: { label: 'Loss', unit: 'dB', include: [0], within: [0, Infinity] },
      traces,
    }),
  ];
}

function chamber({ design, measured }: Subject): Figure[] {
  if (!measured.chamber) return [];
  const both = [
    { design, label: 'Design', pen: DESIGN_PEN },
    { design: measured.chamber, label: 'Measured', pen: MEASURED_PEN },
  ];
  return [capacityComparison(both), diversityComparison(both)];
}

export const measuredFigures = (subject: Subject): Figure[] =>
  [scattering, figuresOverlay, loss, chamber].flatMap((figures) => figures(subject));
