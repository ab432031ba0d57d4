import type { AntennaDrawing, AntennaLimits, PointResult, SolverChecks, TuningReport } from '@portweave/campaign';
import { isMapping, showPath, type SettingPath } from '@portweave/campaign/settings';
import { MHZ } from '@portweave/campaign/units';
import { showCount } from '@portweave/input';
import { format } from 'd3-format';
import { antennaFigure } from '../figures/antenna.tsx';
import { currentFigure, type Currents } from '../figures/currents.ts';
import type { Cell } from '../plot/figure.ts';
import { brief, fixed } from '../plot/text.ts';
import type { Exhibit, Listing } from './section.ts';

const TUNED_FOR: Readonly<Record<TuningReport['goal'], string>> = {
  returnLoss: 'return loss',
  efficiency: 'efficiency',
  withNetwork: 'the figures behind its network',
};

/** Longer lists, such as a custom antenna's shapes, are counted: the drawing shows them. */
const LONGEST_LIST = 80;

function settingRows(value: unknown, path: SettingPath): [string, string][] {
  if (isMapping(value)) return Object.entries(value).flatMap(([key, inner]) => settingRows(inner, [...path, key]));
  if (value === undefined || value === null) return [];
  const text = typeof value === 'number' ? brief(value, 5) : typeof value === 'string' ? value : JSON.stringify(value);
  return [
    [showPath(path), Array.isArray(value) && text.length > LONGEST_LIST ? showCount(value.length, 'item') : text],
  ];
}

function settingsListing({ antenna, tuning }: PointResult): Listing {
  const remark = (path: string): Cell => {
    const tuned = tuning?.dimensions.find((each) => each.path === path || each.path === `antenna.${path}`);
    return tuned && (tuned.onBound ? `tuned, at its ${tuned.onBound}` : 'tuned');
  };
  return {
    id: 'antenna-settings',
    title: 'Settings',
    caption: `Lengths are mm.${tuning ? ` Tuned for ${TUNED_FOR[tuning.goal]} in ${showCount(tuning.solves, 'solve')}.` : ''}`,
    columns: [{ label: 'Setting' }, { label: 'Value' }, { label: 'Remark' }],
    rows: settingRows(antenna, []).map(([path, text]) => [path, text, remark(path)]),
  };
}

const limitsListing = ({ efficiencyDb, uncertaintyDb, modes }: AntennaLimits): Listing => ({
  id: 'modes',
  title: 'Modes and limits',
  caption: `Together the modes allow at most ${fixed(efficiencyDb, 2)} ± ${fixed(uncertaintyDb, 2)} dB across the band (Bode-Fano).`,
  columns: [
    { label: 'Mode' },
    { label: 'Q', digits: 1 },
    { label: 'Best efficiency', unit: 'dB', digits: 2 },
    { label: 'Bandwidth potential', unit: 'MHz', digits: 1 },
  ],
  rows: modes.map((mode, index) => [index + 1, mode.q, mode.efficiencyDb, mode.bandwidthPotentialHz / MHZ]),
});

const small = (error: number): string => format(error > 0 && error < 1e-3 ? '.1e' : '.2~g')(error);

export const checksListing = (checks: SolverChecks): Listing => ({
  id: 'solver-checks',
  title: "The solver's checks",
  caption: 'Each is the worst over the ports and the frequencies.',
  columns: [{ label: 'Check' }, { label: 'Found' }, { label: 'Ideal' }],
  rows: [
    ['Power balance error', `${brief(100 * checks.powerBalanceError, 2)} %`, '0'],
    ['Reciprocity: |Sᵢⱼ − Sⱼᵢ|', small(checks.reciprocityError), '0'],
    ['Passivity: largest singular value of S', fixed(checks.largestSingularValue, 4), 'at most 1'],
    ['Error in S between solved frequencies', small(checks.interpolationError), '0'],
    ['Unknowns', format(',')(checks.unknowns), undefined],
  ],
});

export interface AntennaViews {
  readonly drawing?: AntennaDrawing | null;
  readonly currents?: Currents | null;
}

export const antennaExhibits = (point: PointResult, { drawing, currents }: AntennaViews, drivenPort = 0): Exhibit[] => [
  ...(drawing ? [antennaFigure(drawing)] : []),
  ...(currents ? [currentFigure(currents, drivenPort)] : []),
  settingsListing(point),
  ...(point.limits ? [limitsListing(point.limits)] : []),
];
