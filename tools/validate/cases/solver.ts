import { cAbs, entry, EPSILON_0, FREE_SPACE_IMPEDANCE, linspace, SPEED_OF_LIGHT } from '@portweave/numerics';
import { solveStructure, type Point2, type Structure } from '@portweave/solver';
import { impedanceOf, inputImpedance, readLine } from '@portweave/solver/samples/readings';
import { box, capacitor, mm2, mm3, rods, straightLine } from '@portweave/solver/samples/structures';
import type { Comparison, ValidationCase } from '../case.ts';

const within = (share: number, figure: string, ours: number, theirs: number): Comparison => ({
  figure,
  ours,
  theirs,
  tolerance: share * Math.abs(theirs),
});

/** K(k′) / K(k), by the arithmetic-geometric mean. */
function ellipticRatio(k: number): number {
  const mean = (a: number, b: number): number => (Math.abs(a - b) < 1e-14 ? a : mean((a + b) / 2, Math.sqrt(a * b)));
  return mean(1, Math.sqrt(1 - k * k)) / mean(1, k);
}

async function coupledStripline(width: number, gap: number): Promise<Comparison[]> {
  const [length, height] = [50, 1.6];
  const edges = [1, -1].map((side) => [(side * gap) / 2, side * (gap / 2 + width)]);
  const shapes = edges.map(([inner, outer]) => box(0, inner, length, outer));
  const { nPort } = await solveStructure(
    {
      stripline: { permittivity: 3, lossTangent: 0, height: height / 1e3, shapes },
      ports: [0, length].flatMap((x) =>
        edges.map(([inner, outer]) => ({ kind: 'across', from: mm2(x, inner), to: mm2(x, outer) }) as const),
      ),
      conductivity: Infinity,
    },
    [775e6],
    { patterns: false },
  );
  const z = impedanceOf(nPort.s[0]);
  const [own, both] = [width, width + gap].map((span) => Math.tanh((Math.PI * span) / (2 * height)));
  return [1, -1].map((sign) => {
    const [near, far] = [0, 2].map((end) => entry(z, 0, end).im + sign * entry(z, 0, end + 1).im);
    const exact = (FREE_SPACE_IMPEDANCE / 4 / Math.sqrt(3)) * ellipticRatio(own * both ** sign);
    const figure = `${sign > 0 ? 'Even' : 'Odd'} mode of ${width} mm striplines ${gap} mm apart (Cohn), Ω`;
    return within(0.01, figure, Math.sqrt(far ** 2 - near ** 2), exact);
  });
}

async function closedForms(): Promise<Comparison[]> {
  const monopole = { ...rods(1, 0), wires: [{ points: [mm3(0, 0, 0), mm3(0, 0, 90.1)], radius: 1e-4 }] };
  const { re, im } = await inputImpedance(monopole, 775e6);
  const picofarads = async (permittivity: number): Promise<number> =>
    -1e12 / (2 * Math.PI * 20e6 * (await inputImpedance(capacitor(20, 0.8, permittivity), 20e6)).im);
  const added = (await picofarads(4.4)) - (await picofarads(1));
  const { dbPerMetre } = await readLine((length) => straightLine('stripline', 0.95, length), 775e6);
  return [
    { figure: 'Resistance of a monopole of 90.1 × 0.2 mm (nec2c), Ω', ours: re, theirs: 32.82, tolerance: 1 },
    { figure: 'Its reactance, Ω', ours: im, theirs: -17.55, tolerance: 1 },
    within(
      0.02,
      'Capacitance that εr 4.4 adds between 20 mm squares 0.8 mm apart, pF',
      added,
      (3.4e12 * EPSILON_0 * 0.02 ** 2) / 0.8e-3,
    ),
    ...(await coupledStripline(2.78, 0.7)),
    ...(await coupledStripline(0.3, 0.15)),
    within(0.05, 'Loss of a 50 Ω stripline (Wheeler), dB/m', dbPerMetre, 0.93),
  ];
}

const FR4 = { permittivity: 4.4, lossTangent: 0, height: 1.6e-3 };

/** Frequency, and the effective permittivity of a 3 mm strip that scikit-rf 2.3.0 gives there. */
const DISPERSION = [
  [1.1e9, 3.3427],
  [2.2e9, 3.3697],
  [4.4e9, 3.4342],
];

async function thickLines(): Promise<Comparison[]> {
  const ofLength = (length: number): Structure => {
    const { board, ports } = straightLine('board', 3, length);
    return { board: board && { ...board, ...FR4 }, ports, conductivity: Infinity };
  };
  const rows: Comparison[] = [];
  for (const [hz, permittivity] of DISPERSION) {
    const { secondsPerMetre } = await readLine(ofLength, hz);
    const share = Math.round(SPEED_OF_LIGHT / hz / Math.sqrt(FR4.permittivity) / FR4.height);
    const figure = `Delay of a 3 mm microstrip at ${hz / 1e9} GHz, on 1/${share} of a wavelength, ns/m`;
    rows.push(within(0.025, figure, 1e9 * secondsPerMetre, (1e9 * Math.sqrt(permittivity)) / SPEED_OF_LIGHT));
  }
  return rows;
}

/** The Q of a rectangular patch by the cavity model, with its space wave and its surface wave. */
function cavityQ(length: number, width: number, hz: number): number {
  const { permittivity, height } = FR4;
  const k = (2 * Math.PI * hz) / SPEED_OF_LIGHT;
  const [kl, kw] = [length + 0.95 * height, width + (2 * height * Math.log(4)) / Math.PI].map((size) => k * size);
  const dipole = 1 - 1 / permittivity + 0.4 / permittivity ** 2;
  const array = 1 - 0.0166 * kw ** 2 + 0.000229 * kw ** 4 - 0.01828 * kl ** 2 + 0.000217 * (kw * kl) ** 2;
  const surfaceWave = (0.75 * Math.PI * k * height * (1 - 1 / permittivity) ** 3) / dipole;
  return (3 * Math.PI * permittivity * kl) / (8 * array * dipole * kw * k * height) / (1 + surfaceWave);
}

async function patch(): Promise<Comparison[]> {
  const ground = box(-50, -50, 50, 50);
  const probe = (x: number): [Point2, Point2] => [mm2(x, -1), mm2(x, 1)];
  const structure: Structure = {
    board: { ...ground, ...FR4, top: [box(-14.5, -19, 14.5, 19)], bottom: [ground] },
    // The second probe is left open, and makes the board symmetric.
    ports: [-6, 6].map(probe).map(([from, to]) => ({ kind: 'across', from, to })),
    conductivity: Infinity,
  };
  const band = linspace(2.3e9, 2.5e9, 401);
  const { nPort } = await solveStructure(structure, band, { patterns: false });
  const transfer = nPort.s.map((s) => cAbs(entry(impedanceOf(s), 0, 1)));
  const peak = Math.max(...transfer);
  const hz = band[transfer.indexOf(peak)];
  const width = transfer.filter((value) => value > peak / Math.SQRT2).length * (band[1] - band[0]);
  return [within(0.1, 'Radiation Q of a 29 × 38 mm patch on a 100 mm board', hz / width, cavityQ(0.029, 0.038, hz))];
}

export const cases: ValidationCase[] = [
  {
    title: 'The field solver against closed forms',
    method:
      'At `normal` accuracy. Lines and the monopole are at 775 MHz, and striplines lie in permittivity 3 between planes 1.6 mm apart. ' +
      'The monopole stands on an infinite ground, and nec2c has 21 segments and its extended kernel.',
    run: closedForms,
  },
  {
    title: 'A board up to the limit of its thickness',
    method:
      "A lossless board of 1.6 mm with permittivity 4.4. Delays come from two lengths of line, and are set beside scikit-rf's microstrip with Kirschning and Jansen's dispersion, " +
      'and the patch beside the cavity model on an infinite substrate.',
    run: async () => [...(await thickLines()), ...(await patch())],
  },
];
