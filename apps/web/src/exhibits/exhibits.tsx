import {
  isListing,
  listingTable,
  ListingTable,
  Warnings,
  type Exhibit,
  type Figure,
  type Section,
  type View,
} from '@portweave/report/views';
import { useState, type ReactElement, type ReactNode } from 'react';
import { Failure, useAction } from '../shell/feedback.tsx';
import { save } from '../shell/save.ts';
import { Plot } from './plot.tsx';
import { zoomed } from './turning.ts';

interface CardProps {
  readonly exhibit: Exhibit;
  readonly view?: View;
  readonly tools?: ReactNode;
  readonly children: ReactNode;
}

function Card({ exhibit, view, tools, children }: CardProps): ReactElement {
  const { id, title, caption, wide } = exhibit;
  const action = useAction();
  const download = (format: 'SVG' | 'CSV'): ReactElement => {
    const write = async (): Promise<void> => {
      const { figureSvg, tableCsv } = await import('@portweave/report/files');
      const table = (): string => tableCsv(isListing(exhibit) ? listingTable(exhibit) : exhibit.table());
      // Without the byte-order mark, Excel misreads Ω and θ.
      if (format === 'CSV' || isListing(exhibit))
        save(`${id}.csv`, new Blob(['\ufeff', table()], { type: 'text/csv' }));
      else save(`${id}.svg`, new Blob([figureSvg(exhibit, view)], { type: 'image/svg+xml' }));
    };
    return (
      <button className="quiet" aria-label={`Download ${title} as ${format}`} onClick={() => action.run(write)}>
        {format}
      </button>
    );
  };
  return (
    <figure className={`card exhibit${wide ? ' wide' : ''}`} aria-label={title}>
      <header>
        <h3>{title}</h3>
        {tools}
        {!isListing(exhibit) && download('SVG')}
        {download('CSV')}
      </header>
      <Failure error={action.error} />
      {children}
      {caption && <figcaption>{caption}</figcaption>}
    </figure>
  );
}

function FigureCard({ figure }: { figure: Figure }): ReactElement {
  const [turned, setTurned] = useState<View>();
  const view = turned ?? figure.view;
  const tools = view && (
    <>
      {turned && (
        <button className="quiet" onClick={() => setTurned(undefined)}>
          Reset
        </button>
      )}
      <button className="quiet" aria-label="Zoom out" onClick={() => setTurned(zoomed(view, -1))}>
        −
      </button>
      <button className="quiet" aria-label="Zoom in" onClick={() => setTurned(zoomed(view, 1))}>
        +
      </button>
    </>
  );
  return (
    <Card exhibit={figure} view={view} tools={tools}>
      <Plot figure={figure} view={view} onTurn={setTurned} />
    </Card>
  );
}

export const Exhibits = ({ exhibits, warnings }: Pick<Section, 'exhibits' | 'warnings'>): ReactElement => (
  <>
    <Warnings messages={warnings} />
    <div className="exhibits">
      {exhibits.map((exhibit) =>
        isListing(exhibit) ? (
          <Card key={exhibit.id} exhibit={exhibit}>
            <ListingTable listing={exhibit} />
          </Card>
        ) : (
          <FigureCard key={exhibit.id} figure={exhibit} />
        ),
      )}
    </div>
  </>
);
