import { scaleLinear } from 'd3-scale';

/**
 * Figures carry their light colours as plain attributes, so a saved SVG opens in any editor.
 * A page that is dark swaps each for its twin through `figureCss`.
 */
const TWINS = {
  paper: ['#ffffff', '#171b21'],
  ink: ['#1b222c', '#e6e9ee'],
  muted: ['#5a6472', '#a3adba'],
  frame: ['#8b94a1', '#6b7684'],
  grid: ['#e6e9ed', '#2a313b'],
  grey: ['#737b86', '#98a1ad'],
  blue: ['#0072b2', '#4db2f0'],
  vermilion: ['#d55e00', '#ff8c42'],
  green: ['#009e73', '#2fcf9f'],
  pink: ['#cc79a7', '#e79cc6'],
  amber: ['#e69f00', '#f0d442'],
  sky: ['#56b4e9', '#b5e2ff'],
  wine: ['#882255', '#b99cff'],
  olive: ['#77771f', '#b9b95a'],
  copper: ['#e0a468', '#c98a4b'],
  copperEdge: ['#94561d', '#f0c090'],
  board: ['#e9f0e6', '#222e27'],
  farCopper: ['#b9d7ec', '#2b4a63'],
  metal: ['#d9dde3', '#454e5a'],
} as const;

export const COLOUR = Object.fromEntries(Object.entries(TWINS).map(([name, [light]]) => [name, light])) as Readonly<
  Record<keyof typeof TWINS, string>
>;

export const figureCss = Object.values(TWINS)
  .flatMap(([light, dark]) =>
    ['fill', 'stroke'].map((paint) => `svg [${paint}="${light}"]{${paint}:light-dark(${light},${dark})}`),
  )
  .join('');

export interface Pen {
  readonly colour: string;
  readonly dash?: string;
  readonly width?: number;
  /** Which marker shape tells this pen's points apart. */
  readonly marker?: number;
}

/** Okabe and Ito's colours for colour-blind readers, then two darker ones. Dashes repeat the distinction in grey. */
const COLOURS = (['blue', 'vermilion', 'green', 'pink', 'amber', 'sky', 'wine', 'olive'] as const).map(
  (name) => COLOUR[name],
);
const DASHES = [undefined, '9 3', '4 2.5', '10 3 2 3', '2 2', '14 4', '7 2 2 2 2 2'];

export const DISTINCT_PENS = COLOURS.length;
export const penAt = (index: number): Pen => ({
  colour: COLOURS[index % COLOURS.length],
  dash: DASHES[index % DASHES.length],
  marker: index,
});

export const BARE_PEN: Pen = { colour: COLOUR.grey, dash: '5 4', marker: 6 };
export const REFERENCE_PEN: Pen = { colour: COLOUR.muted, dash: '1.5 3', width: 1.3 };

const VIRIDIS = ['#440154', '#472d7b', '#3b528b', '#2c728e', '#21918c', '#28ae80', '#5ec962', '#addc30', '#fde725'];

/** The colour of a magnitude from 0 to 1, as `rgb(r, g, b)`. */
export const heat: (fraction: number) => string = scaleLinear<string>()
  .domain(VIRIDIS.map((_, index) => index / (VIRIDIS.length - 1)))
  .range(VIRIDIS)
  .clamp(true);
