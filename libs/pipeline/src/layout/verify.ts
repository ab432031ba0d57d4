import {
  isMeasuredNetwork,
  MM,
  type AntennaSolution,
  type NetworkDesign,
  type Verification,
} from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { correctCircuit, layOut, solveNetwork, solveWithAntennas } from '@portweave/layout';
import type { FieldSolver, Layout, Place } from '@portweave/layout';
import { circuitNPort, type Board, type Circuit, type Section } from '@portweave/networks';
import { add, subtract, type Matrix } from '@portweave/numerics';
import { solveStructure } from '@portweave/solver';
import { circuitOf } from '../network/index.ts';
import type { Step, StepContext, VerifyInput } from '../step.ts';
import { compare, largestDifference, meansOf, missesOf, responseBehind, type Response } from './comparison.ts';
import { placeOf } from './room.ts';

/** A shortfall of the copper against its circuit that a designer should hear of, dB. */
const NOTABLE_LOSS = 0.2;
/** Smaller changes cannot be etched, mm. */
const LEAST_CORRECTION = 0.0005;

interface Job {
  readonly antenna: AntennaSolution;
  readonly board: Board;
  readonly place: Place;
  readonly context: StepContext;
  readonly rounds: number;
}

interface Round {
  readonly circuit: Circuit;
  readonly layout: Layout;
  readonly fullWave: readonly Response[];
  readonly unknowns: number;
}

const modelOf = ({ antenna }: Job, circuit: Circuit): Response[] =>
  responseBehind(antenna, circuitNPort(circuit, antenna.nPort.frequenciesHz));

function solverFor({ antenna, place, context, rounds }: Job, round: number): FieldSolver {
  const accuracy = place.antenna && 'accuracy' in antenna.antenna ? antenna.antenna.accuracy : undefined;
  let done = 0;
  const onProgress = (fraction: number): void => {
    done = Math.max(done, fraction);
    context.progress((round + done) / rounds, `Solving the layout, round ${round + 1} of ${rounds}`);
  };
  return (structure) =>
    solveStructure(structure, antenna.nPort.frequenciesHz, {
      accuracy,
      threads: context.threads,
      patterns: false,
      onProgress,
    });
}

async function solveRound(job: Job, round: number, circuit: Circuit, layout: Layout): Promise<Round> {
  const { antenna, board, place, context } = job;
  const solved = await context.remember(`round ${round}`, async () => {
    if (!place.antenna) {
      const { nPort, unknowns } = await solveNetwork(layout, circuit, board, solverFor(job, round));
      return { fullWave: responseBehind(antenna, nPort), unknowns };
    }
    const { nPort, gram, unknowns } = await solveWithAntennas(
      layout,
      circuit,
      board,
      place.antenna,
      solverFor(job, round),
    );
    return { fullWave: nPort.s.map((s, index) => ({ s, gram: gram[index] })), unknowns };
  });
  return { circuit, layout, ...solved };
}

/** The circuit model plus the error that a round found in it: in the network's own S where that is known, as it varies less. */
function surrogateOf(job: Job, { circuit, fullWave }: Round): (trial: Circuit) => Matrix[] {
  const solvedS = ({ s, networkS }: Response): Matrix => (job.place.antenna ? s : (networkS ?? s));
  const errors = modelOf(job, circuit).map((modelled, index) => subtract(solvedS(fullWave[index]), solvedS(modelled)));
  return (trial) => {
    const s = modelOf(job, trial).map((modelled, index) => add(solvedS(modelled), errors[index]));
    return job.place.antenna
      ? s
      : responseBehind(job.antenna, { ...job.antenna.nPort, s }).map((response) => response.s);
  };
}

function corrected(job: Job, designed: readonly Response[], round: Round): Circuit {
  const [expected, wanted] = [surrogateOf(job, round), designed.map(({ s }) => s)];
  return correctCircuit(round.circuit, job.place, (trial) => missesOf(expected(trial), wanted));
}

const sizesOf = (section: Section): Record<string, number> => ({
  ...('width' in section && { width: section.width / MM, length: section.length / MM }),
  ...('gap' in section && { gap: section.gap / MM }),
});

function changesBetween(designed: Circuit, built: Circuit): Verification['corrections'] {
  return designed.sections.flatMap((written, index) => {
    const section = written.source ?? index;
    if (index > 0 && section === designed.sections[index - 1].source) return [];
    const after = sizesOf(built.sections[index]);
    return Object.entries(sizesOf(written))
      .map(([dimension, from]) => ({ section, dimension, from, to: after[dimension] }))
      .filter(({ from, to }) => Math.abs(to - from) > LEAST_CORRECTION);
  });
}

async function solveRounds(job: Job, circuit: Circuit, designed: readonly Response[]): Promise<Round[]> {
  const rounds = [await solveRound(job, 0, circuit, layOut(circuit, job.board, job.place))];
  while (rounds.length < job.rounds) {
    const last = rounds[rounds.length - 1];
    const next = corrected(job, designed, last);
    const layout = layOut(next, job.board, job.place);
    const breaksMore = layout.drawing.violations.length > last.layout.drawing.violations.length;
    if (breaksMore || changesBetween(last.circuit, next).length === 0) break;
    rounds.push(await solveRound(job, rounds.length, next, layout));
  }
  return rounds;
}

function notesOn({ circuit, fullWave, corrections, rounds }: Verification, allowed: number): string[] {
  const loss = circuit.worstEfficiencyDb - fullWave.worstEfficiencyDb;
  const figures = `${fullWave.efficiencyDb.toFixed(2)} dB in the mean and ${fullWave.worstEfficiencyDb.toFixed(2)} dB at worst`;
  const cure = allowed === 0 ? ' Add corrections: 2 to adjust the copper.' : '';
  return [
    `The field solver gives the copper an efficiency of ${figures}, where the circuit model has ${circuit.worstEfficiencyDb.toFixed(2)} dB.`,
    ...(loss > NOTABLE_LOSS
      ? [`At worst the copper is ${loss.toFixed(2)} dB less efficient than its circuit.${cure}`]
      : []),
    ...(corrections.length > 0
      ? ["The layout and its exports have the corrected dimensions; the design's sections have the circuit's."]
      : []),
    ...(allowed > 0 && rounds[0].kept
      ? ['No correction improved the copper within the rules, so it is as designed.']
      : []),
  ];
}

async function verified(job: Job, design: NetworkDesign, circuit: Circuit): Promise<NetworkDesign> {
  const designed = modelOf(job, circuit);
  const rounds = await solveRounds(job, circuit, designed);
  const worstOf = ({ fullWave }: Round): number => meansOf(fullWave).worstEfficiencyDb;
  const kept = rounds.reduce((best, round) => (worstOf(round) > worstOf(best) ? round : best));
  const verification: Verification = {
    ...compare(job.antenna, designed, kept.fullWave),
    unknowns: kept.unknowns,
    rounds: rounds.map((round) => ({
      ...meansOf(round.fullWave),
      largestDifference: largestDifference(designed, round.fullWave),
      kept: round === kept,
    })),
    corrections: changesBetween(circuit, kept.circuit),
  };
  const notes = [...design.notes, ...notesOn(verification, job.rounds - 1)];
  return { ...design, layout: kept.layout.drawing, details: { ...design.details, verification }, notes };
}

/** Solves a design's copper, and corrects it where asked. Copper that cannot be solved costs the design only a note. */
export const verifyDesign: Step<VerifyInput, NetworkDesign> = async (input, context) => {
  const { network, design, antenna } = input;
  const unverified = (reason: string): NetworkDesign => ({
    ...design,
    notes: [...design.notes, `The design is not verified. ${reason}`],
  });
  if (isMeasuredNetwork(network)) return design;
  const circuit = circuitOf({ ...input, network });
  if (circuit.technology.type === 'ideal' || !design.layout) return unverified('It has no layout.');
  const place = placeOf(network, antenna.antenna);
  const fatal = ['crossing', 'length', ...(place.antenna ? ['outline'] : [])];
  if (design.layout.violations.some(({ rule }) => fatal.includes(rule)))
    return unverified('Its layout does not follow its circuit.');
  try {
    return await verified(
      { antenna, board: circuit.technology, place, context, rounds: network.corrections + 1 },
      design,
      circuit,
    );
  } catch (error) {
    if (error instanceof InputError) return unverified(error.message);
    throw error;
  }
};
