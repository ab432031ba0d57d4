import type { Band, DesignResult, LayoutDrawing } from '@portweave/campaign';
import { channelFigures, portFigures } from '../figures/design.ts';
import { layoutFigure } from '../figures/layout.tsx';
import { schematicFigure } from '../figures/schematic.tsx';
import { verificationFigures } from '../figures/verification.ts';
import { yieldFigures } from '../figures/yield.ts';
import { sectionsListing } from './circuit-listing.ts';
import { channelListing, verificationListings } from './design-listings.ts';
import { measuredSections } from './measured.ts';
import { filled, type Section } from './section.ts';

/** How the design performs. */
export const performanceSections = (design: DesignResult, bands: readonly Band[]): Section[] => [
  { id: 'ports', title: 'Ports', exhibits: portFigures(design, bands) },
  { id: 'channel', title: 'Channel', exhibits: [...channelFigures(design, bands), channelListing(design)] },
];

/** What to build, and how far a built one can be trusted. */
export function hardwareSections(design: DesignResult, bands: readonly Band[], layout?: LayoutDrawing): Section[] {
  const { sections, verification, tolerance } = design;
  return filled([
    {
      id: 'network',
      title: 'Network',
      exhibits: sections.length > 0 ? [schematicFigure(design), sectionsListing(design)] : [],
    },
    {
      id: 'layout',
      title: 'Layout',
      warnings: layout?.violations.map(({ message }) => message),
      exhibits: layout ? [layoutFigure(layout)] : [],
    },
    {
      id: 'full-wave',
      title: 'Full wave',
      exhibits: verification
        ? [...verificationFigures(verification, bands), ...verificationListings(verification)]
        : [],
    },
    { id: 'yield', title: 'Yield', exhibits: tolerance ? yieldFigures(tolerance, bands) : [] },
    ...measuredSections(design, bands),
  ]);
}
