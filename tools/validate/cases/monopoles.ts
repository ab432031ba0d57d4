import { DEGREE, MM, type AntennaSolution } from '@portweave/campaign';
import { powerToDb, SPEED_OF_LIGHT, sum, times } from '@portweave/numerics';
import { couplingDb, endsAndMiddle, reflectionDb, runExample } from '../antenna-runs.ts';
import type { Comparison, ValidationCase } from '../case.ts';

/** Table 4-6, measured. */
const MEASURED = { reflection: [-7.8, -8.9, -8.9], coupling: [-5.7, -5.1, -4.8], ecc: [0.58, 0.5, 0.51] };

/** Port 1's power per solid angle in the middle of the band, by θ and then φ. */
function intensities({ farField }: AntennaSolution): { thetaDeg: number; ring: number[]; weight: number }[] {
  if (!farField) throw new Error('The antenna has no patterns.');
  const { thetaRad, phiRad, weights } = farField.grid;
  const [, field] = endsAndMiddle(farField.fields);
  return Array.from(thetaRad, (theta, row) => ({
    thetaDeg: theta / DEGREE,
    weight: weights[row * phiRad.length],
    ring: times(
      phiRad.length,
      (col) => Math.hypot(...field.subarray(4 * (row * phiRad.length + col)).subarray(0, 4)) ** 2,
    ),
  }));
}

const peakThetaDeg = (antenna: AntennaSolution): number =>
  intensities(antenna).sort((a, b) => Math.max(...b.ring) - Math.max(...a.ring))[0].thetaDeg;

/** At the lower of the two rings beside this angle. */
function belowPeakDb(antenna: AntennaSolution, angleDeg: number): number {
  const peaks = intensities(antenna).map(({ thetaDeg, ring }) => ({ thetaDeg, peak: Math.max(...ring) }));
  const beside = peaks.filter(({ thetaDeg }) => Math.abs(thetaDeg - angleDeg) < 5);
  return powerToDb(Math.max(...peaks.map(({ peak }) => peak)) / Math.min(...beside.map(({ peak }) => peak)));
}

function shareBelowGround(antenna: AntennaSolution): number {
  const rings = intensities(antenna).map(({ thetaDeg, ring, weight }) => ({
    below: (1 + Math.sign(Math.round(thetaDeg) - 90)) / 2,
    power: weight * sum(ring),
  }));
  return sum(rings.map(({ below, power }) => below * power)) / sum(rings.map(({ power }) => power));
}

async function spacings(): Promise<Comparison[]> {
  const points = await runExample('monopole-spacing');
  const [near, middle, far] = points.map(({ result }) => result.designs[0]);
  return [
    ...endsAndMiddle(near.byFrequency).flatMap((figures, index): Comparison[] => {
      const at = `30 mm, ${figures.hz / 1e6} MHz`;
      return [
        { figure: `${at}: S11, dB`, ours: reflectionDb(figures), theirs: MEASURED.reflection[index], tolerance: 0.6 },
        { figure: `${at}: S21, dB`, ours: couplingDb(figures), theirs: MEASURED.coupling[index], tolerance: 0.6 },
        { figure: `${at}: ECC from S`, ours: figures.eccFromS, theirs: MEASURED.ecc[index], tolerance: 0.1 },
      ];
    }),
    { figure: '30 mm: mean efficiency, dB', ours: near.mean.efficiencyDb, theirs: -2.56, tolerance: 0.3 },
    {
      figure: '30 mm: θ of the peak gain, degrees',
      ours: peakThetaDeg(points[0].antenna),
      theirs: 57,
      reason: 'The lobe is flat from 30° to 60°, as the next row shows.',
    },
    {
      figure: '30 mm: gain at θ = 57° below the peak, dB',
      ours: belowPeakDb(points[0].antenna, 57),
      theirs: 0,
      tolerance: 0.5,
    },
    {
      figure: '100 mm: efficiency gained over 30 mm, dB',
      ours: middle.mean.efficiencyDb - near.mean.efficiencyDb,
      theirs: 2,
      tolerance: 0.5,
    },
    { figure: '100 mm: worst ECC (the thesis: below 0.08)', ours: middle.worst.ecc, theirs: 0, tolerance: 0.08 },
    { figure: '400 mm: worst ECC (the thesis: negligible)', ours: far.worst.ecc, theirs: 0, tolerance: 0.01 },
  ];
}

async function singleRod(): Promise<Comparison[]> {
  const [{ result }] = await runExample('monopole-length');
  const wavelengths = ((result.tuning?.dimensions[0].value ?? NaN) * MM * 775e6) / SPEED_OF_LIGHT;
  const [small, large] = await runExample('monopole-ground', [0, 5]);
  return [
    { figure: 'Best matched length, wavelengths', ours: wavelengths, theirs: 0.233, tolerance: 0.005 },
    {
      figure: 'Share of the power below a 700 mm ground, beside ours for 200 mm',
      ours: shareBelowGround(large.antenna),
      theirs: shareBelowGround(small.antenna),
      reason: 'The thesis chose 700 mm for its low back radiation, and gives no number.',
    },
  ];
}

export const cases: ValidationCase[] = [
  {
    title: 'One monopole',
    method: "`examples/monopole-length.yaml` and `monopole-ground.yaml` against the thesis's section 3.1, at 775 MHz.",
    run: singleRod,
  },
  {
    title: 'The measured monopole pair',
    method:
      "`examples/monopole-spacing.yaml` against the thesis's measurements in section 3.2 and Table 4-6. The rods stand on the default feed gap of 1 mm, which the thesis does not give. Our patterns have 5° steps.",
    run: spacings,
  },
];
