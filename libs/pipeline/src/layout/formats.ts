import type { LayoutDrawing } from '@portweave/campaign';
import { gerberFiles, kicadFootprint, layoutDxf, layoutSvg, partsList } from '@portweave/layout';
import type { ExportedFile, ExportFormat } from '../export-format.ts';

const ofLayout = (name: string, files: (drawing: LayoutDrawing, title: string) => ExportedFile[]): ExportFormat => ({
  name,
  designFiles({ designs }, index) {
    const { layout, name: title } = designs[index];
    return layout ? files(layout, title) : [];
  },
});

const oneFile = (
  format: string,
  name: string,
  mediaType: string,
  write: (drawing: LayoutDrawing, title: string) => string,
): ExportFormat => ofLayout(format, (drawing, title) => [{ name, mediaType, content: write(drawing, title) }]);

export const layoutFormats: ExportFormat[] = [
  oneFile('svg', 'layout.svg', 'image/svg+xml', layoutSvg),
  oneFile('dxf', 'layout.dxf', 'image/vnd.dxf', layoutDxf),
  ofLayout('gerber', (drawing, title) =>
    gerberFiles(drawing, title).map((file) => ({
      ...file,
      mediaType: file.name.endsWith('.gbr') ? 'application/vnd.gerber' : 'text/plain',
    })),
  ),
  oneFile('kicad', 'network.kicad_mod', 'text/plain', kicadFootprint),
  oneFile('parts', 'parts.csv', 'text/csv', partsList),
  {
    name: 'spice',
    designFiles({ designs }, index) {
      const content = designs[index].subcircuit;
      return content ? [{ name: 'network.cir', mediaType: 'text/plain', content }] : [];
    },
  },
];
