import type { Band, JsonMatrix, Verification, VerifiedFigures } from '@portweave/campaign';
import type { Figure } from '../plot/figure.ts';
import { ECC_AXIS, EFFICIENCY_AXIS, goalRules, type AtFrequency } from './frequency.ts';
import { overlayFigure, scatteringOverlay, type Overlay } from './overlay.ts';

export function verificationFigures({ byFrequency }: Verification, bands: readonly Band[]): Figure[] {
  const overlayOf = <Row>(pick: (figures: VerifiedFigures) => Row): Overlay<Row & AtFrequency> => ({
    bands,
    model: { name: 'Circuit model', rows: byFrequency.map(({ hz, circuit }) => ({ ...pick(circuit), hz })) },
    check: { name: 'Full wave', rows: byFrequency.map(({ hz, fullWave }) => ({ ...pick(fullWave), hz })) },
  });
  const together = overlayOf((figures) => figures);
  const networkAlone = overlayOf(({ networkS }): { s: JsonMatrix } => ({ s: networkS ?? [] }));
  const caption =
    "The antenna behind the network, by the circuit model and by the field solver on the layout's copper.";
  return [
    overlayFigure(
      together,
      {
        id: 'full-wave-efficiency',
        title: 'Efficiency',
        caption,
        y: EFFICIENCY_AXIS,
        rules: goalRules(bands, 'efficiency'),
      },
      [{ label: 'Efficiency', of: (row) => row.efficiencyDb }],
    ),
    overlayFigure(
      together,
      { id: 'full-wave-correlation', title: 'Correlation', caption, y: ECC_AXIS, rules: goalRules(bands, 'ecc') },
      [{ label: 'ECC', of: (row) => row.ecc }],
    ),
    scatteringOverlay(together, { id: 'full-wave-s', title: 'S-parameters at the feeds', caption }),
    ...(byFrequency[0].fullWave.networkS
      ? [
          scatteringOverlay(networkAlone, {
            id: 'full-wave-network',
            title: 'The network alone',
            caption: "Driven at feed 1. The feeds are numbered first, then the antennas' ports.",
          }),
        ]
      : []),
  ];
}
