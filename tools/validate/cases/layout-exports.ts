import type { LayoutDrawing, NetworkDesign } from '@portweave/campaign';
import { loadExample } from '@portweave/control/files/examples';
import { unitedCopper } from '@portweave/layout/export/annotations';
import { ringsOf } from '@portweave/layout/geometry/points';
import { areaOf, solid } from '@portweave/layout/geometry/polygons';
import { cAbs, complex, cSub, entry, sum, times } from '@portweave/numerics';
import { checkCampaign, exportPoint, runPoint } from '@portweave/pipeline';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Comparison, ValidationCase } from '../case.ts';

const READER = fileURLToPath(new URL('../read-exports.py', import.meta.url));
const BAND = { start: 750e6, stop: 800e6, points: 11 };

const stripline = { type: 'stripline', substrate: 'neltec-9300', height: 1.6, losses: 'none' };
const line = (width: number, length: number, curved?: true): object => ({ line: { width, length, curved } });
const hybrid = [
  line(2.32, 79.85),
  { bridge: { width: 7.59 } },
  line(3.38, 83.97),
  { bridge: { width: 2.17 } },
  line(0.95, 10),
];
const curve = line(2.78, 18.65, true);

const NETWORKS = {
  hybrid: { line: stripline, connector: { delay: 73 }, sections: hybrid },
  'folded hybrid': { line: stripline, sections: hybrid, outline: { length: 90, width: 60 } },
  'coupled lines': {
    line: stripline,
    sections: [line(0.95, 5), curve, { coupled: { width: 2.78, gap: 0.7, length: 40 } }, curve, line(0.95, 10)],
  },
  'stubs and parts': {
    line: { ...stripline, type: 'microstrip', height: 0.8 },
    junctions: 'detailed',
    sections: [
      line(1.9, 8),
      { series: { inductance: 8.2, ports: [1] } },
      line(3, 12),
      { shunt: { capacitance: 3.3 } },
      { across: { inductance: 12 } },
      line(1, 20),
      { stub: { width: 1.2, length: 24, end: 'short' } },
      line(2.5, 30),
      { bridge: { width: 1.5, stub: { width: 2, length: 12 } } },
      line(1.9, 10),
    ],
  },
  'hybrid with losses': { line: { ...stripline, losses: 'all' }, sections: hybrid },
};
type Name = keyof typeof NETWORKS;
const DRAWN: Name[] = ['hybrid', 'folded hybrid', 'coupled lines', 'stubs and parts'];

type Reading = (folder: string, design: NetworkDesign, layout: LayoutDrawing) => Comparison[];

async function readExports(name: Name, read: Reading): Promise<Comparison[]> {
  const antenna = { type: 'imported', touchstone: 'data/monopoles-30mm.s2p', spacing: 30 };
  const band = { ...BAND, start: `${BAND.start} Hz`, stop: `${BAND.stop} Hz` };
  const text = JSON.stringify({ band, antenna, networks: [{ name: 'x', ...NETWORKS[name] }] });
  const bundle = await runPoint(checkCampaign({ ...loadExample('from-touchstone'), text }).point);
  const design = bundle.designs[1];
  if (!design.layout) throw new Error(design.notes.join(' '));
  const folder = mkdtempSync(join(tmpdir(), 'portweave-exports-'));
  try {
    for (const file of exportPoint(bundle, ['gerber', 'dxf', 'spice']))
      writeFileSync(join(folder, basename(file.name)), file.content);
    return read(folder, design, design.layout).map((row) => ({ ...row, figure: `${name}: ${row.figure}` }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Reads these designs' exports, or says what to install when the probe's program is missing. */
async function readEach(
  names: readonly Name[],
  needs: string,
  [program, ...probe]: readonly string[],
  read: Reading,
): Promise<Comparison[]> {
  if (spawnSync(program, probe).status !== 0)
    return [{ figure: 'Not run', ours: NaN, theirs: NaN, reason: `It needs ${needs}.` }];
  const rows: Comparison[] = [];
  for (const name of names) rows.push(...(await readExports(name, read)));
  return rows;
}

const python = (...args: string[]): unknown =>
  JSON.parse(execFileSync('python3', [READER, ...args], { encoding: 'utf8' }));

const readGerber: Reading = (folder, _design, layout) => {
  const holes = sum(layout.vias.map(({ drill }) => (Math.PI * drill ** 2) / 4));
  const layers = [
    { figure: 'lines', file: `copper-${layout.layer}.gbr`, ours: areaOf(unitedCopper(layout)), share: 0.01 },
    ...(layout.parts.length === 0
      ? []
      : [
          { figure: 'ground', file: 'copper-bottom.gbr', ours: areaOf(layout.ground), share: 0.01 },
          { figure: 'drilled holes', file: 'plated.drl', ours: holes, share: undefined },
        ]),
  ];
  return layers.map(({ figure, file, ours, share }) => {
    const { area } = python('gerber', folder, file) as { area: number };
    return { figure: `${figure}, mm²`, ours, theirs: area, tolerance: share && share * ours };
  });
};

const readDxf: Reading = (folder, _design, layout) => {
  const found = python('dxf', folder) as { faults: number; holes: number; ringAreas: number[]; dimensions: number[] };
  const enclosed = areaOf(unitedCopper(layout).flatMap(ringsOf).map(solid));
  return [
    { figure: 'faults in the audit', ours: 0, theirs: found.faults, tolerance: 0 },
    {
      figure: "area inside the copper's outlines, mm²",
      ours: enclosed,
      theirs: sum(found.ringAreas),
      tolerance: 0.001,
    },
    { figure: 'dimensioned length, mm', ours: layout.size.length, theirs: found.dimensions[0], tolerance: 0.001 },
    { figure: 'holes', ours: layout.vias.length, theirs: found.holes, tolerance: 0 },
  ];
};

const runSpice: Reading = (folder, { nPort }) => {
  const ports = times(4, (port) => port + 1);
  const deck = [
    'S-parameters',
    '.include network.cir',
    `X1 ${ports.map((port) => `p${port}`).join(' ')} portweave_x`,
    ...ports.map((port) => `V${port} p${port} 0 dc 0 ac 1 portnum ${port} z0 50`),
    '.control',
    `sp lin ${BAND.points} ${BAND.start} ${BAND.stop}`,
    'set wr_singlescale',
    `wrdata s.txt ${ports.flatMap((row) => ports.map((col) => `S_${row}_${col}`)).join(' ')}`,
    'quit',
    '.endc',
    '.end',
  ];
  writeFileSync(join(folder, 'deck.cir'), deck.join('\n'));
  execFileSync('ngspice', ['-b', 'deck.cir'], { cwd: folder, stdio: 'pipe' });
  const rows = readFileSync(join(folder, 's.txt'), 'utf8').trim().split('\n');
  const differences = (nPort?.s ?? []).flatMap((s, index) => {
    const [, ...parts] = rows[index].trim().split(/\s+/).map(Number);
    return times(16, (at) =>
      cAbs(cSub(entry(s, Math.floor(at / 4), at % 4), complex(parts[2 * at], parts[2 * at + 1]))),
    );
  });
  return [{ figure: 'largest difference in complex S', ours: Math.max(...differences), theirs: 0, tolerance: 0.002 }];
};

export const cases: ValidationCase[] = [
  {
    title: 'Gerber files in gerbv',
    method:
      'The area of our polygons against the area that gerbv renders from the exported files, at 1,200 dots per inch.',
    run: () =>
      readEach(
        DRAWN,
        'gerbv and the Python package Pillow',
        ['python3', '-c', 'import PIL, shutil; assert shutil.which("gerbv")'],
        readGerber,
      ),
  },
  {
    title: 'DXF files in ezdxf',
    method: 'What ezdxf finds when it opens and audits the exported file.',
    run: () =>
      readEach(
        ['folded hybrid', 'stubs and parts'],
        'the Python package ezdxf',
        ['python3', '-c', 'import ezdxf'],
        readDxf,
      ),
  },
  {
    title: 'SPICE subcircuits in ngspice',
    method:
      "The design's four-port against ngspice's S-parameter analysis of its subcircuit, over all 16 entries at 11 frequencies from 750 to 800 MHz. Only the last design has losses.",
    run: () => readEach([...DRAWN, 'hybrid with losses'], 'ngspice', ['ngspice', '--version'], runSpice),
  },
];
