import { showCount, showHz, showList, showNumber } from '@portweave/input';
import type {
  Inspection,
  NetworkFigures,
  PatternFigures,
  PatternInspection,
  SamplesInspection,
  TouchstoneInspection,
} from '@portweave/pipeline/data/inspect/inspection';
import { showSpan } from '@portweave/rf';
import { oneLine } from './output.ts';
import { table, type Column } from './table.ts';

const MOST_PATTERN_ROWS = 50;

type Figure<Row> = readonly [title: string, key: keyof Row, show: (value: number) => string];

const decimals =
  (count: number) =>
  (value: number): string =>
    value.toFixed(count);
const digits = (value: number): string => showNumber(value, 4);

const NETWORK_FIGURES: readonly Figure<NetworkFigures>[] = [
  ['Frequency', 'hz', showHz],
  ['Worst reflection, dB', 'worstReflectionDb', decimals(2)],
  ['Worst coupling, dB', 'worstCouplingDb', decimals(2)],
  ['Efficiency, dB', 'efficiencyDb', decimals(2)],
  ['ECC', 'ecc', decimals(3)],
];

const PATTERN_FIGURES: readonly Figure<PatternFigures>[] = [
  ['Port', 'port', String],
  ['Frequency', 'hz', showHz],
  ['Peak θ', 'peakThetaDeg', digits],
  ['Peak φ', 'peakPhiDeg', digits],
  ['Directivity, dBi', 'peakDirectivityDbi', decimals(2)],
  ['Gain, dBi', 'peakGainDbi', decimals(2)],
  ['Realised gain, dBi', 'peakRealisedGainDbi', decimals(2)],
  ['Radiation efficiency, dB', 'radiationEfficiencyDb', decimals(2)],
  ['Total efficiency, dB', 'totalEfficiencyDb', decimals(2)],
  ['Peak field, V', 'peakFieldV', digits],
];

/** Only the columns that some row has. */
function figureTable<Row>(figures: readonly Figure<Row>[], rows: readonly Row[]): string {
  const columns = figures
    .filter(([, key]) => rows.some((row) => typeof row[key] === 'number'))
    .map(([title, key, show]): Column<Row> => ({
      title,
      numeric: true,
      cell: (row) => (typeof row[key] === 'number' ? show(row[key]) : '-'),
    }));
  return table(columns, rows);
}

const showFrequencies = (hz: readonly number[]): string =>
  hz.length < 2 ? hz.map(showHz).join('') : `${hz.length} frequencies from ${showSpan(hz)}`;

function describeTouchstone(found: TouchstoneInspection): string[] {
  const { parameter, ports, portNames, modes, referenceOhms, waveDefinition, noise, bestMatch, figures } = found;
  const portColumns: Column<number>[] = [
    { title: 'Port', numeric: true, cell: (port) => String(port + 1) },
    ...(modes ? [{ title: 'Mode', cell: (port: number) => modes[port] }] : []),
    ...(portNames.some(Boolean) ? [{ title: 'Name', cell: (port: number) => portNames[port] }] : []),
    { title: 'Reference, Ω', numeric: true, cell: (port) => showNumber(referenceOhms[port]) },
    { title: 'Least reflection, dB', numeric: true, cell: (port) => bestMatch[port].reflectionDb.toFixed(2) },
    { title: 'At', numeric: true, cell: (port) => showHz(bestMatch[port].hz) },
  ];
  const contents = [
    `${parameter}-parameters of ${showCount(ports, 'port')} at ${showFrequencies(found.frequenciesHz)}.`,
    ...(waveDefinition ? [`The references are complex or change with frequency, for ${waveDefinition} waves.`] : []),
    ...(noise.length > 0 ? [`Noise data at ${showCount(noise.length, 'frequency', 'frequencies')}.`] : []),
  ];
  return [
    contents.join('\n'),
    table(portColumns, [...referenceOhms.keys()]),
    ...(figures.length > 0 ? [`At 50 Ω, taken as a lossless antenna:\n${figureTable(NETWORK_FIGURES, figures)}`] : []),
  ];
}

function describePatterns({ patterns, thetaCount, phiCount }: PatternInspection): string[] {
  const more =
    patterns.length > MOST_PATTERN_ROWS ? `\n${patterns.length - MOST_PATTERN_ROWS} more; --json prints all.` : '';
  return [
    `${showCount(patterns.length, 'pattern')}, with ${showCount(thetaCount, 'value')} of θ and ${phiCount} of φ.`,
    figureTable(PATTERN_FIGURES, patterns.slice(0, MOST_PATTERN_ROWS)) + more,
  ];
}

const describeSamples = ({ samples, ports, frequenciesHz, meanTransmissionDb }: SamplesInspection): string[] => [
  `${showCount(samples, 'sample')} of ${showCount(ports, 'port')} at ${showFrequencies(frequenciesHz)}.`,
  `Mean transmission: ${showList(meanTransmissionDb.map(decimals(2)))} dB.`,
];

function describeContents(found: Inspection): string[] {
  if (found.kind === 'touchstone') return describeTouchstone(found);
  return found.kind === 'farField' ? describePatterns(found) : describeSamples(found);
}

export function describeInspection(found: Inspection): string {
  const [contents, ...tables] = describeContents(found);
  const defects = found.defects.map(({ message }) => `Defect: ${oneLine(message)}`);
  const findings = [
    ...found.notes.map((note) => `Note: ${oneLine(note)}`),
    ...(defects.length > 0 ? defects : ['No defects found.']),
  ];
  return [`${oneLine(found.file)}: ${found.format}\n${contents}`, ...tables, findings.join('\n')].join('\n\n');
}
