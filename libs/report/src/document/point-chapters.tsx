import type { PointBundle } from '@portweave/campaign';
import type { ReactElement, ReactNode } from 'react';
import { comparisonFigures } from '../figures/comparison.ts';
import { paretoFigures } from '../figures/pareto.ts';
import { patternFigures } from '../figures/patterns.ts';
import { designLabel, pennedDesigns, type PennedDesign } from '../model/designs.ts';
import { gainPattern } from '../model/gain-pattern.ts';
import { rankPoints } from '../model/ranking.ts';
import { hasGoals } from '../model/verdict.ts';
import { DesignTable, PenKey } from '../parts/design-table.tsx';
import { antennaExhibits } from '../sections/antenna.ts';
import { hardwareSections, performanceSections } from '../sections/design.ts';
import { filled, type Section } from '../sections/section.ts';
import { Exhibits, Sections } from './exhibits.tsx';

/** Each surface adds some 150 kB to the file. */
const MOST_SURFACES = 2;

export const Chapter = ({ title, children }: { title: string; children: ReactNode }): ReactElement => (
  <section className="chapter">
    <h2>{title}</h2>
    {children}
  </section>
);

const bestOf = ({ result }: PointBundle): number => result.designs.indexOf(rankPoints([result])[0].design);

/** `where` names the sweep point, such as ` at antenna.spacing = 30 mm`. */
interface Props {
  readonly bundle: PointBundle;
  readonly where: string;
}

/** A brief chapter has only efficiency and correlation. */
export function ComparisonChapter({ bundle, where, brief }: Props & { brief?: boolean }): ReactElement {
  const { result } = bundle;
  const designs = pennedDesigns(result);
  const figures = comparisonFigures(
    result,
    designs.filter(({ featured }) => featured),
  );
  const fronts = designs.every(({ featured }) => featured) ? [] : paretoFigures(result);
  const best = bestOf(bundle);
  const rows = designs.map(({ design, position, label, pen, featured }) => ({
    key: position,
    cells: [
      <>
        {featured && <PenKey pen={pen} />}
        {label}
      </>,
    ],
    figures: design,
    best: position === best,
  }));
  return (
    <Chapter title={`The designs${where}`}>
      <DesignTable label="Designs" heads={['Design']} rows={rows} goals={hasGoals(result)} />
      <Exhibits exhibits={brief ? figures.slice(0, 2) : [...figures, ...fronts]} />
    </Chapter>
  );
}

const hardwareOf = ({ result, designs }: PointBundle, position: number): Section[] =>
  hardwareSections(result.designs[position], result.bands ?? [], designs[position].layout);

export function BestDesignChapter({ bundle, where }: Props): ReactElement {
  const position = bestOf(bundle);
  const design = bundle.result.designs[position];
  const pattern = gainPattern(bundle.antenna, bundle.designs[position]);
  const patterns = {
    id: 'patterns',
    title: 'Patterns',
    exhibits: pattern ? patternFigures(pattern, 'total', MOST_SURFACES) : [],
  };
  return (
    <Chapter title={`The best design${where}: ${designLabel(design.name)}`}>
      <Sections
        sections={filled([
          ...hardwareOf(bundle, position),
          ...performanceSections(design, bundle.result.bands ?? []),
          patterns,
        ])}
      />
    </Chapter>
  );
}

export function OtherDesignsChapter({ bundle, where }: Props): ReactElement | null {
  const best = bestOf(bundle);
  const sectionOf = ({ design, position, label }: PennedDesign): Section => {
    const hardware = hardwareOf(bundle, position);
    return {
      id: `design-${position}`,
      title: label,
      notes: design.notes,
      // The notes already name the layout's faults.
      warnings: hardware.flatMap(({ id, warnings = [] }) => (id === 'layout' ? [] : warnings)),
      // The schematic states every dimension, so the table of sections is left to the best design.
      exhibits: hardware.flatMap(({ exhibits }) => exhibits).filter(({ id }) => id !== 'sections'),
    };
  };
  const sections = filled(
    pennedDesigns(bundle.result)
      .filter(({ featured, position, design }) => (featured || design.measured?.length) && position !== best)
      .map(sectionOf),
  );
  if (sections.length === 0) return null;
  return (
    <Chapter title={`The other designs${where}`}>
      <Sections sections={sections} />
    </Chapter>
  );
}

export function AntennaChapter({ bundle, where }: Props): ReactElement {
  return (
    <Chapter title={`The antenna${where}`}>
      <Exhibits exhibits={antennaExhibits(bundle.result, bundle.antenna)} />
    </Chapter>
  );
}
