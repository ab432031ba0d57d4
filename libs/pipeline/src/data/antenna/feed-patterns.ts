import { MM } from '@portweave/campaign/units';
import { InputError, showHz, showList, showNumber } from '@portweave/input';
import { cAbs, entry, matrixOf, SingularMatrixError, solve, submatrix, times, type Matrix } from '@portweave/numerics';
import {
  embedPatterns,
  fromOrigin,
  isSameGrid,
  radiatedPower,
  type Drive,
  type FarField,
  type Sphere,
  type Vector,
} from '@portweave/patterns';
import { atSetting, DefectError, type Defect } from '../defect.ts';
import { patternDefects } from '../pattern-defects.ts';
import { driveFromImpedance, excitationOf, type Excitation } from './drive.ts';
import type { PatternSource } from './pattern-sources.ts';
import type { Ports } from './ports.ts';

const NO_WAVE = 1e-9;
const SUSPICIOUS_EFFICIENCY = 0.3;

/** What all frequencies of one import share. */
export interface PatternContext {
  /** Every other pattern must have its directions and axes. */
  first?: PatternSource;
  readonly warnings: Set<string>;
  efficiencyOf(ports: Ports, port: number): number | undefined;
}

interface Driven {
  readonly field: Float64Array;
  readonly excitation: Excitation;
  readonly sphere: Sphere;
}

const refuse = ({ fileName }: PatternSource, defect: Defect): DefectError =>
  new DefectError(defect, { file: fileName });

const axesOf = ({ pattern }: PatternSource): number[] => pattern.axes?.flat() ?? [1, 0, 0, 0, 0, 1];

function usableSphere(source: PatternSource, ports: Ports, context: PatternContext): Sphere {
  const { pattern, fileName } = source;
  const defects = patternDefects(pattern, ports.whole.rows > 1);
  const fatal = defects.find((defect) => defect.fatal);
  if (fatal || !pattern.sphere) throw refuse(source, fatal ?? defects[0]);
  for (const { message } of defects) context.warnings.add(`${fileName}: ${message}`);
  const first = (context.first ??= source);
  const sameAxes = axesOf(source).every((part, at) => Math.abs(part - axesOf(first)[at]) < 1e-4);
  if (sameAxes && first.pattern.sphere && isSameGrid(pattern.sphere.grid, first.pattern.sphere.grid))
    return pattern.sphere;
  const message = `Its ${sameAxes ? 'angles' : 'axes'} differ from those of ${first.fileName}. Export every pattern with the same ones.`;
  throw refuse(source, { code: 'patternsDisagree', message });
}

function driveOf(source: PatternSource, ports: Ports, { warnings }: PatternContext): Drive {
  const {
    entry: settings,
    pattern: { sourceOhms = [], drive = 'wave' },
    fileName,
  } = source;
  if (sourceOhms.length > 1)
    throw new InputError(
      `${sourceOhms.length} sources are on at once, so this is no single port's pattern. Drive one port at a time.`,
      { file: fileName },
    );
  if (settings.drive) return settings.drive;
  if (sourceOhms.length === 1) return driveFromImpedance(ports, source.port, sourceOhms[0]);
  if (drive === 'voltage' && ports.whole.rows > 1)
    warnings.add(
      `${fileName}: The port is taken as driven by a voltage across it, with the others matched. Set drive to confirm or change that.`,
    );
  return drive;
}

/** The factor on |F|² that makes its integral the power which this excitation radiates. */
function levelOf(
  source: PatternSource,
  { excitation: { powers }, sphere }: Omit<Driven, 'field'>,
  efficiency: number | undefined,
  warn: (message: string) => void,
): number {
  const {
    pattern,
    entry: { power: watts, distance },
  } = source;
  if ((watts !== undefined && pattern.unit === 'ratio') || (distance !== undefined && pattern.unit !== 'voltsPerMetre'))
    throw new InputError(
      'power is for fields in V or V/m, and distance for those in V/m. Remove what does not apply.',
      { file: source.fileName },
    );
  const power = watts === undefined ? pattern.power : ({ kind: 'incident', value: watts, assumed: false } as const);
  if (efficiency !== undefined || !power) {
    if (efficiency === undefined)
      warn(
        'The file gives only directivity, so the antenna is taken as lossless. Export realised gain, or give radiationEfficiency.',
      );
    return ((efficiency ?? 1) * Math.max(0, powers.accepted)) / radiatedPower(sphere);
  }
  const level = (Math.max(0, powers[power.kind]) / power.value) * (distance === undefined ? 1 : (distance * MM) ** 2);
  if (power.kind !== 'incident' && pattern.unit === 'ratio')
    warn(
      'The file gives gain, so the mismatch is added from the S-parameters. If it holds realised gain, that counts the mismatch twice.',
    );
  if (power.assumed && level * radiatedPower(sphere) < SUSPICIOUS_EFFICIENCY * powers.accepted)
    warn(
      `The file states no power. With the usual ${showNumber(power.value)} W the radiation efficiency is under ${100 * SUSPICIOUS_EFFICIENCY} %. If the source had another power, set power.`,
    );
  return level;
}

function drivenField(source: PatternSource, ports: Ports, context: PatternContext): Driven {
  const sphere = usableSphere(source, ports, context);
  const excitation = excitationOf(ports, source.port, driveOf(source, ports, context));
  const warn = (message: string): void => void context.warnings.add(`${source.fileName}: ${message}`);
  const size = Math.sqrt(levelOf(source, { excitation, sphere }, context.efficiencyOf(ports, source.port), warn));
  const written = source.entry.origin;
  const origin: Vector = written
    ? [written[0] * MM, written[1] * MM, written[2] * MM]
    : (source.pattern.origin ?? [0, 0, 0]);
  return { sphere, excitation, field: fromOrigin(sphere, ports.hz, origin).map((part) => part * size) };
}

/** How much of each port's excitation makes up a unit wave at each feed. */
function mixOf(ports: Ports, driven: ReadonlyMap<number, Driven>): Matrix {
  const size = ports.whole.rows;
  const columns = times(size, (port) => (driven.get(port)?.excitation ?? excitationOf(ports, port, 'wave')).waves);
  return solve(
    matrixOf(size, size, (row, port) => entry(columns[port], row, 0)),
    ports.transfer,
  );
}

function checkDistinct(driven: ReadonlyMap<number, Driven>): void {
  const all = [...driven];
  for (const [port, { field }] of all) {
    const [first] = all.find(([, other]) => other.field.every((part, at) => part === field[at])) ?? [port];
    if (first === port) continue;
    const message = `Ports ${first + 1} and ${port + 1} have the very same pattern, so they would be in one place. Give each port its own file or its own origin.`;
    throw new DefectError({ code: 'patternsDisagree', message });
  }
}

function combine(sources: readonly PatternSource[], ports: Ports, context: PatternContext): FarField {
  const driven = new Map(
    sources.map((source) => [source.port, atSetting(source.path, () => drivenField(source, ports, context))]),
  );
  checkDistinct(driven);
  const mix = mixOf(ports, driven);
  const feeds = times(mix.cols, (feed) => feed);
  const missing = times(mix.rows, (port) => port).filter(
    (port) => !driven.has(port) && feeds.some((feed) => cAbs(entry(mix, port, feed)) > NO_WAVE),
  );
  if (missing.length > 0) {
    const which = `${missing.length > 1 ? 'Ports' : 'Port'} ${showList(missing.map((port) => port + 1))} ${missing.length > 1 ? 'have' : 'has'}`;
    const cure =
      "Add what is missing; a file that does not stand at its port's place in the list needs { file: …, port: … }.";
    throw new DefectError({ code: 'missingPattern', message: `${which} no pattern at ${showHz(ports.hz)}. ${cure}` });
  }
  const all = [...driven.values()];
  const field = new Float64Array(all.length * all[0].field.length);
  all.forEach((each, at) => field.set(each.field, at * each.field.length));
  const bare = { grid: all[0].sphere.grid, frequenciesHz: [ports.hz], ports: all.length, fields: [field] };
  return embedPatterns(bare, [submatrix(mix, [...driven.keys()], feeds)]);
}

/** The patterns for a unit wave at each feed, with one phase origin, from the files' patterns at one frequency. */
export function feedPatterns(sources: readonly PatternSource[], ports: Ports, context: PatternContext): FarField {
  // A listing often holds cuts beside the sphere.
  const withSphere = new Set(sources.flatMap(({ pattern, port }) => (pattern.sphere ? [port] : [])));
  const spheres = sources.filter(({ pattern, port }) => pattern.sphere ?? !withSphere.has(port));
  const second = spheres.find(
    ({ port, pattern }, at) => pattern.sphere && spheres.findIndex((other) => other.port === port) < at,
  );
  if (second)
    throw refuse(second, {
      code: 'patternsDisagree',
      message: `Port ${second.port + 1} has a pattern at ${showHz(ports.hz)} already. Keep one of the two.`,
    });
  try {
    return combine(spheres, ports, context);
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    throw new InputError(
      `At ${showHz(ports.hz)} a port is a short circuit, which no voltage can drive. Check the S-parameters and drive.`,
    );
  }
}
