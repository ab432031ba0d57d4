import type { ReactElement } from 'react';
import { Notes, Warnings } from '../parts/answer.tsx';
import { ListingTable } from '../parts/listing-table.tsx';
import { FigureSvg, printedWidth } from '../plot/figure-svg.tsx';
import { isListing, type Exhibit, type Section } from '../sections/section.ts';

function PrintedExhibit({ exhibit }: { exhibit: Exhibit }): ReactElement {
  const caption = (
    <figcaption>
      <b>{exhibit.title}.</b> {exhibit.caption}
    </figcaption>
  );
  const wide = exhibit.wide ? ' wide' : '';
  if (isListing(exhibit))
    return (
      <figure className={`listing${wide}`}>
        {caption}
        <ListingTable listing={exhibit} />
      </figure>
    );
  const width = printedWidth(exhibit);
  return (
    <figure className={`plot${wide}`}>
      <div className="scroller">
        <FigureSvg title={exhibit.title} width={width} drawing={exhibit.draw(width)} />
      </div>
      {caption}
    </figure>
  );
}

export const Exhibits = ({ exhibits }: { exhibits: readonly Exhibit[] }): ReactElement => (
  <div className="exhibits">
    {exhibits.map((exhibit, index) => (
      <PrintedExhibit key={index} exhibit={exhibit} />
    ))}
  </div>
);

export const Sections = ({ sections }: { sections: readonly Section[] }): ReactElement[] =>
  sections.map(({ title, notes, warnings, exhibits }, index) => (
    <section key={index}>
      <h3>{title}</h3>
      <Notes messages={notes} />
      <Warnings messages={warnings} />
      <Exhibits exhibits={exhibits} />
    </section>
  ));
