import type { AntennaSolution, PointBundle } from '@portweave/campaign';
import { times } from '@portweave/numerics';
import { embedPatterns, fitsFfd, writeFfd, writePatternCsv, type FarField } from '@portweave/patterns';
import { portCount, touchstoneExtension, writeTouchstone, type NPort } from '@portweave/rf';
import { terminalsOf } from '../../evaluation/terminals.ts';
import type { ExportedFile, ExportFormat } from '../../export-format.ts';

const touchstoneFile = (stem: string, network: NPort, comments: readonly string[]): ExportedFile => ({
  name: `${stem}.${touchstoneExtension(network)}`,
  mediaType: 'text/plain',
  content: writeTouchstone(network, comments),
});

const showPorts = (first: number, count: number): string =>
  count === 1 ? `port ${first}` : `ports ${first} to ${first + count - 1}`;

const touchstone: ExportFormat = {
  name: 'touchstone',
  antennaFiles: ({ antenna }) => [touchstoneFile('antenna', antenna.nPort, ['Portweave: the antenna alone'])],
  designFiles({ antenna, designs }, index) {
    const design = designs[index];
    if (!design.nPort) return [];
    const feeds = portCount(antenna.nPort);
    const together = { ...antenna.nPort, s: terminalsOf(antenna, design).map(({ s }) => s) };
    return [
      touchstoneFile('network', design.nPort, [
        `Portweave: the network of the design "${design.name}", with any connector delay`,
        `Feeds: ${showPorts(1, feeds)}. Antenna side: ${showPorts(feeds + 1, feeds)}.`,
      ]),
      touchstoneFile('combined', together, [
        `Portweave: the antenna behind the network of the design "${design.name}"`,
      ]),
    ];
  },
};

function patternsBehind({ antenna, designs }: PointBundle, index: number): FarField | undefined {
  if (!antenna.farField || !designs[index].nPort) return undefined;
  return embedPatterns(
    antenna.farField,
    terminalsOf(antenna, designs[index]).map(({ transfer }) => transfer),
  );
}

function patternFormat(name: string, write: (stem: string, farField: FarField) => ExportedFile[]): ExportFormat {
  const filesOf = (stem: string, farField: AntennaSolution['farField']): ExportedFile[] =>
    farField ? write(stem, farField) : [];
  return {
    name,
    antennaFiles: ({ antenna }) => filesOf('antenna', antenna.farField),
    designFiles: (point, index) => filesOf('combined', patternsBehind(point, index)),
  };
}

export const dataFormats: readonly ExportFormat[] = [
  touchstone,
  patternFormat('ffd', (stem, farField) =>
    times(fitsFfd(farField) ? farField.ports : 0, (port) => ({
      name: `${stem}-port${port + 1}.ffd`,
      mediaType: 'text/plain',
      content: writeFfd(farField, port),
    })),
  ),
  patternFormat('pattern-csv', (stem, farField) => [
    { name: `${stem}-patterns.csv`, mediaType: 'text/csv', content: writePatternCsv(farField) },
  ]),
];
