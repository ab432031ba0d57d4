import { writeCsv } from '@portweave/input/csv';
import { renderToStaticMarkup } from 'react-dom/server';
import { FigureSvg, printedWidth } from './plot/figure-svg.tsx';
import type { Figure, Table } from './plot/figure.ts';
import { COLOUR } from './plot/palette.ts';
import type { View } from './plot/solid.ts';

const NOT_IN_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export const tableCsv = ({ columns, rows }: Table): string => writeCsv([columns, ...rows]);

/** A file that stands alone: light, with no style sheet or script. */
export function figureSvg(figure: Figure, view?: View): string {
  const width = printedWidth(figure);
  const markup = renderToStaticMarkup(
    <FigureSvg title={figure.title} width={width} drawing={figure.draw(width, { view })}>
      <title>{figure.title}</title>
      {figure.caption && <desc>{figure.caption}</desc>}
      <rect width="100%" height="100%" fill={COLOUR.paper} />
    </FigureSvg>,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup.replace(NOT_IN_XML, '\ufffd')}\n`;
}
