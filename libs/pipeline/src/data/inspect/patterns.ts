import { showHz, showList, showNumber } from '@portweave/input';
import { FREE_SPACE_IMPEDANCE, powerToDb, times } from '@portweave/numerics';
import { radiatedPower, type Pattern, type PatternFile } from '@portweave/patterns';
import type { Defect } from '../defect.ts';
import { patternDefects } from '../pattern-defects.ts';
import type { PatternFigures, PatternInspection } from './inspection.ts';

/** Less than this is a solver's or a chamber's usual error. */
const MOST_EFFICIENCY_DB = 0.25;

function figuresOf({ hz, port, peak, sphere, power, unit }: Pattern): PatternFigures {
  const integral = sphere && radiatedPower(sphere);
  const radiated = integral !== undefined && integral > 0 ? integral : undefined;
  const peakOver = (reference: number): number => powerToDb((4 * Math.PI * peak.intensity) / reference);
  const gainDb = power && peakOver(power.value);
  const efficiencyDb = power && radiated && powerToDb(radiated / power.value);
  return {
    hz: hz ?? null,
    port: port === undefined ? undefined : port + 1,
    peakThetaDeg: peak.thetaDeg,
    peakPhiDeg: peak.phiDeg,
    peakDirectivityDbi: radiated === undefined ? null : peakOver(radiated),
    ...(power?.kind === 'incident'
      ? { peakRealisedGainDbi: gainDb, totalEfficiencyDb: efficiencyDb }
      : { peakGainDbi: gainDb, radiationEfficiencyDb: efficiencyDb }),
    ...(unit !== 'ratio' && {
      peakFieldV: Math.sqrt(2 * FREE_SPACE_IMPEDANCE * peak.intensity),
      radiatedPowerW: radiated,
    }),
  };
}

function tooEfficient(figures: readonly PatternFigures[]): Defect[] {
  const most = figures.reduce(
    (largest, each) => Math.max(largest, each.totalEfficiencyDb ?? each.radiationEfficiencyDb ?? 0),
    0,
  );
  if (most <= MOST_EFFICIENCY_DB) return [];
  return [
    {
      code: 'radiatesTooMuch',
      message: `A pattern radiates ${showNumber(most, 2)} dB more power than it is given. Check the power behind it, and its calibration.`,
    },
  ];
}

function missingPatterns(patterns: readonly Pattern[], frequenciesHz: readonly number[]): Defect[] {
  const ports = [...new Set(patterns.flatMap(({ port }) => port ?? []))];
  const present = new Set(patterns.map(({ port, hz }) => [port, hz].join()));
  const lacking = (port: number): number[] => frequenciesHz.filter((hz) => !present.has([port, hz].join()));
  const port = (ports.length > 1 ? times(Math.max(...ports) + 1, (each) => each) : []).find(
    (each) => lacking(each).length > 0,
  );
  if (port === undefined) return [];
  return [
    {
      code: 'missingPattern',
      message: `Port ${port + 1} has no pattern at ${showList(lacking(port).map(showHz))}. Export what is missing.`,
    },
  ];
}

function notesOn({ power, unit, hz }: Pattern): string[] {
  return [
    ...(hz === undefined ? ['The file names no frequency.'] : []),
    ...(power?.assumed
      ? [`The file states no power, so realised gain and total efficiency take the usual ${power.value} W as incident.`]
      : []),
    ...(unit === 'voltsPerMetre'
      ? ['The field is in V/m, and is taken to hold at 1 m. Directivity does not depend on that.']
      : []),
    ...(power ? [] : ['The file states no power, so it gives no gain or efficiency.']),
  ];
}

export function inspectPatterns({ fileName, format, patterns }: PatternFile): PatternInspection {
  const figures = patterns.map(figuresOf);
  const frequenciesHz = [...new Set(patterns.flatMap(({ hz }) => hz ?? []))];
  const byCode = new Map(
    patterns.flatMap((pattern) => patternDefects(pattern)).map(({ code, message }) => [code, { code, message }]),
  );
  const { thetaCount, phiCount } = patterns.find(({ sphere }) => sphere) ?? patterns[0];
  return {
    kind: 'farField',
    file: fileName,
    format,
    thetaCount,
    phiCount,
    frequenciesHz,
    peakDirectivityDbi: figures.map(({ peakDirectivityDbi }) => peakDirectivityDbi),
    patterns: figures,
    defects: [...byCode.values(), ...tooEfficient(figures), ...missingPatterns(patterns, frequenciesHz)],
    notes: notesOn(patterns[0]),
  };
}
