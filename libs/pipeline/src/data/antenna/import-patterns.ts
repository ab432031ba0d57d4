import type { ImportedAntennaSpec } from '@portweave/campaign';
import { showHz, showList, showNumber } from '@portweave/input';
import { portPowers } from '@portweave/mimo/correlation';
import { add, complex, congruence, diagonal, maxAbs, scale, subtract, trace, type Matrix } from '@portweave/numerics';
import { embedPatterns, gramMatrix, type FarField } from '@portweave/patterns';
import { bracket, coversFrequency, nearestIndex } from '@portweave/rf';
import { DefectError } from '../defect.ts';
import type { OpenedTouchstone } from '../touchstone/open.ts';
import { efficienciesAt } from './efficiencies.ts';
import { feedPatterns, type PatternContext } from './feed-patterns.ts';
import * as grams from './gram.ts';
import type { PatternSource } from './pattern-sources.ts';
import { portsAt, type Ports } from './ports.ts';

/** NEC prints five digits of a frequency. */
const SAME_FREQUENCY = 6e-5;

/** The cosine of the widest angle between two neighbouring patterns that a line between them still stands for. */
const LEAST_LIKENESS = 0.5;

const UNEXPLAINED_CORRELATION = 0.1;

const ORIGIN_ADVICE = "If each file refers its phase to its own element, give each one's origin";

type Settings = Pick<ImportedAntennaSpec, 'interpolatePatterns' | 'radiationEfficiency' | 'otherPorts'>;

/** The feeds' patterns at one frequency. */
interface Slice {
  readonly ports: Ports;
  readonly farField: FarField;
  readonly gram: Matrix;
}

const isPatternFrequency = (a: number, b: number): boolean => Math.abs(a - b) <= SAME_FREQUENCY * b;

export const hasPatternAt = (knownHz: readonly number[], hz: number): boolean =>
  isPatternFrequency(knownHz[nearestIndex(knownHz, hz)], hz);

export const patternFrequencies = (sources: readonly PatternSource[]): number[] =>
  [...new Set(sources.map(({ hz }) => hz))].sort((a, b) => a - b);

/** Each port's nearest patterns, since a narrow sweep's steps can be finer than NEC's rounding. */
function sourcesAt(sources: readonly PatternSource[], hz: number): PatternSource[] {
  const near = sources.filter((source) => isPatternFrequency(source.hz, hz));
  const least = new Map<number, number>();
  for (const { port, hz: own } of near) least.set(port, Math.min(least.get(port) ?? Infinity, Math.abs(own - hz)));
  return near.filter(({ port, hz: own }) => Math.abs(own - hz) === least.get(port));
}

export function missingFrequencies(
  missingHz: readonly number[],
  knownHz: readonly number[],
  cure: string,
): DefectError {
  const message = `There is no pattern at ${showList(missingHz.map(showHz))}: the patterns are at ${showList(knownHz.map(showHz))}. ${cure}`;
  return new DefectError({ code: 'missingPattern', message });
}

function withGram({ ports, farField, gram }: Slice, wanted: Matrix): Slice {
  if (wanted === gram) return { ports, farField, gram };
  const reshaped = embedPatterns(farField, [grams.reshaping(gram, wanted)]);
  return { ports, farField: reshaped, gram: gramMatrix(reshaped, 0) };
}

function checkAgainstS({ gram, ports: { accepted, hz } }: Slice): void {
  const percent = (share: number): string => `${showNumber(100 * share, 3)} %`;
  if (grams.radiatesTooMuch(gram, accepted)) {
    const mean = `${percent(trace(gram) / gram.rows)} of its incident power and accepts ${percent(trace(accepted) / gram.rows)}`;
    const cure =
      trace(gram) > 1.1 * trace(accepted)
        ? 'Check power, and whether the files hold gain or realised gain.'
        : `${ORIGIN_ADVICE}. Else check the order of the ports, drive, and that S and patterns share their reference plane.`;
    const message = `At ${showHz(hz)} the patterns radiate more than the S-parameters allow. On average a port radiates ${mean}; the worst mix of ports radiates an extra ${percent(grams.excess(gram, accepted))}. ${cure}`;
    throw new DefectError({ code: 'radiatesTooMuch', message });
  }
}

function correlationsOf(gram: Matrix): Matrix {
  return congruence(gram, diagonal(portPowers(gram).map((power) => complex(1 / Math.sqrt(power)))));
}

/** Files with no stated origin are taken to share one. Where they agree with S on the correlation, that is borne out. */
function originWarnings(sources: readonly PatternSource[], slices: readonly Slice[]): string[] {
  const unstated = sources.filter(({ entry, pattern }) => !(entry.origin ?? pattern.origin ?? pattern.sourceOhms));
  if (unstated.length < sources.length || sources.every(({ fileName }) => fileName === sources[0].fileName)) return [];
  const disagree = ({ gram, ports }: Slice): boolean =>
    maxAbs(subtract(correlationsOf(gram), correlationsOf(ports.accepted))) > UNEXPLAINED_CORRELATION;
  if (!slices.some(disagree)) return [];
  return [
    `The patterns and the S-parameters give different correlations. Losses can do that, and so can a wrong phase origin. ${ORIGIN_ADVICE}; origin: [0, 0, 0] confirms a common one.`,
  ];
}

/** The field goes in a straight line, and its level follows from S and the radiation efficiencies on each side. */
function between(low: Slice, high: Slice, ports: Ports): Slice {
  const share = (ports.hz - low.ports.hz) / (high.ports.hz - low.ports.hz);
  const mixed = (weight: number): FarField => ({
    ...low.farField,
    fields: [low.farField.fields[0].map((part, at) => part + weight * (high.farField.fields[0][at] - part))],
  });
  const [lowPower, highPower] = [trace(low.gram), trace(high.gram)];
  const overlap = 2 * trace(gramMatrix(mixed(0.5), 0)) - (lowPower + highPower) / 2;
  if (overlap < LEAST_LIKENESS * Math.sqrt(lowPower * highPower)) {
    const message = `The patterns at ${showHz(low.ports.hz)} and ${showHz(high.ports.hz)} differ too much to give one at ${showHz(ports.hz)}. Export patterns between them.`;
    throw new DefectError({ code: 'missingPattern', message });
  }
  const [from, to] = [low, high].map((slice) => grams.efficiencyMatrix(slice.gram, slice.ports.accepted));
  const farField = mixed(share);
  const wanted = grams.gramOfEfficiency(add(scale(from, 1 - share), scale(to, share)), ports.accepted);
  return withGram({ ports, farField, gram: gramMatrix(farField, 0) }, wanted);
}

function checkFrequencies(spec: Settings, knownHz: readonly number[], band: readonly Ports[]): void {
  const missing = band.map(({ hz }) => hz).filter((hz) => !hasPatternAt(knownHz, hz));
  const outside = missing.filter((hz) => !coversFrequency(knownHz, hz));
  if (outside.length > 0) throw missingFrequencies(outside, knownHz, 'Export more, or keep the band within them.');
  if (missing.length > 0 && !spec.interpolatePatterns)
    throw missingFrequencies(
      missing,
      knownHz,
      "Export more, set the band's points to match, or set interpolatePatterns: true.",
    );
}

export function importPatterns(
  spec: Settings,
  opened: OpenedTouchstone,
  sources: readonly PatternSource[],
  band: readonly Ports[],
): { farField: FarField; gram: Matrix[]; warnings: string[] } {
  const knownHz = patternFrequencies(sources);
  checkFrequencies(spec, knownHz, band);
  const { radiationEfficiency: written } = spec;
  const context: PatternContext = {
    warnings: new Set(),
    efficiencyOf: (ports, port) => (written === undefined ? undefined : efficienciesAt(written, ports)[port]),
  };
  const cuts: { hz: number; before: Matrix; after: Matrix }[] = [];
  const made = new Map<number, Slice>();

  function sliceAt(hz: number): Slice {
    const known = made.get(hz);
    if (known) return known;
    const ports = portsAt(opened, hz, spec.otherPorts);

    const farField = feedPatterns(sourcesAt(sources, hz), ports, context);
    const raw = { ports, farField, gram: gramMatrix(farField, 0) };
    checkAgainstS(raw);
    const slice = withGram(raw, grams.withinAccepted(raw.gram, ports.accepted));
    cuts.push({ hz, before: raw.gram, after: slice.gram });
    made.set(hz, slice);
    return slice;
  }

  const slices = band.map((ports) => {
    if (hasPatternAt(knownHz, ports.hz)) return sliceAt(ports.hz);
    const [low, high] = bracket(knownHz, ports.hz);
    return between(sliceAt(knownHz[low]), sliceAt(knownHz[high]), ports);
  });
  return {
    farField: {
      ...slices[0].farField,
      frequenciesHz: band.map(({ hz }) => hz),
      fields: slices.map(({ farField }) => farField.fields[0]),
    },
    gram: slices.map(({ gram }) => gram),
    warnings: [...context.warnings, ...originWarnings(sources, slices), ...grams.describeCuts('The patterns', cuts)],
  };
}
