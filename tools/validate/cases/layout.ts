import type { DesignResult, Verification } from '@portweave/campaign';
import { layOut, solveNetwork } from '@portweave/layout';
import { lineProperties, PACKAGES, type Board, type Circuit } from '@portweave/networks';
import { cAdd, cArg, cDiv, cMul, complex, cSqrt, cSub, entry, SPEED_OF_LIGHT } from '@portweave/numerics';
import { REFERENCE_OHMS } from '@portweave/rf';
import { solveStructure } from '@portweave/solver';
import { runExample } from '../antenna-runs.ts';
import type { Comparison, ValidationCase } from '../case.ts';

const HZ = 775e6;
/** Near a quarter wave, where S is most sensitive to the impedance. */
const LENGTH = 0.055;
const RULES = { width: 1e-4, gap: 1e-4, edge: 3e-4, spacing: 1.6e-3 };
const NELTEC = { permittivity: 3, lossTangent: 0, thickness: 34e-6, conductivity: Infinity, losses: 'none' } as const;

async function straightLine(board: Board, width: number): Promise<Comparison[]> {
  const sections = [{ kind: 'line', width, length: LENGTH } as const];
  const circuit: Circuit = {
    ports: 1,
    technology: board,
    sections,
    connectorDelay: 0,
    junctions: 'plain',
    package: PACKAGES['0402'],
  };
  const layout = layOut(circuit, board, { rules: RULES });
  const { nPort } = await solveNetwork(layout, circuit, board, (structure) =>
    solveStructure(structure, [HZ], { patterns: false }),
  );
  // Half the line, open and shorted, has the impedances Z coth(γl/2) and Z tanh(γl/2).
  const [open, shorted] = [cAdd, cSub]
    .map((mode) => mode(entry(nPort.s[0], 0, 0), entry(nPort.s[0], 1, 0)))
    .map((reflection) => cDiv(cAdd(complex(1), reflection), cSub(complex(1), reflection)));
  const impedance = cSqrt(cMul(open, shorted));
  const tanh = cDiv(shorted, impedance);
  const radians = cArg(cDiv(cAdd(complex(1), tanh), cSub(complex(1), tanh)));
  const closed = lineProperties(board, width, HZ);
  const delay = (1e12 * LENGTH * Math.sqrt(closed.effectivePermittivity)) / SPEED_OF_LIGHT;
  const name = `${board.type}, ${Number((width * 1e3).toFixed(2))} mm`;
  return [
    {
      figure: `${name}: impedance, Ω`,
      ours: REFERENCE_OHMS * impedance.re,
      theirs: closed.impedance,
      tolerance: 0.02 * closed.impedance,
    },
    {
      figure: `${name}: delay, ps`,
      ours: (1e12 * radians) / (2 * Math.PI * HZ),
      theirs: delay,
      tolerance: 0.01 * delay,
    },
  ];
}

async function straightLines(): Promise<Comparison[]> {
  const rows: Comparison[] = [];
  for (const width of [0.3, 0.95, 3.38, 7.59])
    rows.push(...(await straightLine({ ...NELTEC, type: 'stripline', height: 1.6e-3 }, width * 1e-3)));
  for (const width of [0.29, 1.97, 5.99])
    rows.push(...(await straightLine({ ...NELTEC, type: 'microstrip', height: 0.8e-3 }, width * 1e-3)));
  return rows;
}

function verificationOf({ name, verification, notes }: DesignResult): Verification {
  if (!verification) throw new Error(`${name}: ${notes.join(' ')}`);
  return verification;
}

async function hybrids(): Promise<Comparison[]> {
  const [{ designs, result }] = await runExample('hybrid-layout');
  const [published, folded] = result.designs.slice(1).map(verificationOf);
  const worst = folded.circuit.worstEfficiencyDb;
  return [
    {
      figure: "Published: board length against the thesis's, mm",
      ours: designs[1].layout?.size.length ?? NaN,
      theirs: 184,
      tolerance: 2,
    },
    {
      figure: 'Published: largest difference in any |S| of the four-port',
      ours: published.largestDifference,
      theirs: 0,
      tolerance: 0.08,
    },
    {
      figure: 'Published: mean efficiency, dB',
      ours: published.fullWave.efficiencyDb,
      theirs: published.circuit.efficiencyDb,
    },
    {
      figure: 'Folded: largest difference in any |S| of the four-port',
      ours: folded.rounds[0].largestDifference,
      theirs: 0,
      tolerance: 0.08,
    },
    { figure: 'Folded: worst efficiency as designed, dB', ours: folded.rounds[0].worstEfficiencyDb, theirs: worst },
    {
      figure: 'Folded: worst efficiency after two corrections, dB',
      ours: folded.fullWave.worstEfficiencyDb,
      theirs: worst,
    },
  ];
}

async function slotBoard(): Promise<Comparison[]> {
  const [{ designs, result }] = await runExample('slots-on-board');
  const { gainOverBareDb, circuit, fullWave, largestDifference } = verificationOf(result.designs[1]);
  return [
    { figure: 'Rules broken', ours: designs[1].layout?.violations.length ?? NaN, theirs: 0, tolerance: 0 },
    {
      figure: "Gain in mean efficiency over the bare pair, against the thesis's, dB",
      ours: gainOverBareDb,
      theirs: 0.7,
      tolerance: 0.2,
    },
    { figure: 'Mean efficiency, dB', ours: fullWave.efficiencyDb, theirs: circuit.efficiencyDb },
    { figure: 'Mean ECC', ours: fullWave.ecc, theirs: circuit.ecc },
    { figure: 'Largest difference in any |S| at the generators', ours: largestDifference, theirs: 0 },
  ];
}

export const cases: ValidationCase[] = [
  {
    title: 'Straight lines in the field solver',
    method:
      'Lossless lines of 55 mm at 775 MHz, on permittivity 3 with 34 µm of copper, laid out, solved and de-embedded as `verify` does. Stripline has its planes 1.6 mm apart, and microstrip is 0.8 mm thick. Theirs are the closed forms of the circuit model.',
    run: straightLines,
  },
  {
    title: 'The hybrid in copper',
    method:
      '`examples/hybrid-layout.yaml`: the hybrid of Table 4-5, and one optimised into 90 × 60 mm. Ours is the field solver on the laid-out stripline, and theirs the circuit model unless the row says otherwise.',
    run: hybrids,
  },
  {
    title: 'A network on the 120 × 45 mm slot board',
    method:
      '`examples/slots-on-board.yaml`. Ours is the field solver on antennas and network together, and theirs the circuit model behind the solved antenna unless the row says otherwise.',
    run: slotBoard,
  },
];
