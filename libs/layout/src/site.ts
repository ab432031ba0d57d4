/** What the board maker can etch. Metres. */
export interface Rules {
  readonly width: number;
  readonly gap: number;
  /** From a line to the board's edge or to a slot. */
  readonly edge: number;
  /** Between the turns of a folded line, and between a turn and its neighbours. */
  readonly spacing: number;
}

/**
 * The room for a network, in its own frame: u runs from the antenna ports toward the generators, and v along the row of
 * antenna ports. Metres; the limits apply to copper and may be infinite.
 */
export interface Site {
  /** The v of each antenna port, rising. All lie at u = 0. */
  readonly ports: readonly number[];
  readonly low: number;
  readonly high: number;
  readonly length: number;
  /** How far copper may reach back between sideways ports, to negative u. */
  readonly behind: number;
  /** Whether the two feeds point at each other along v, so that each lane must first turn a corner. */
  readonly sideways: boolean;
  /** The length at each end that folds leave to the connectors. */
  readonly launch: number;
  readonly rules: Rules;
}

/** The copper around a via's hole. */
export const VIA_RING = 0.15e-3;
/** Of the ground pads beside a port, along the line. */
export const LAUNCH_LENGTH = 3e-3;

/** A line that runs along an edge needs ground and substrate under its fringing field. */
export const sideMargin = ({ edge, spacing }: Rules): number => Math.max(edge, spacing / 2);

/** A board made for the network, as large as it needs or at most `outline`. */
export function ownSite(spacings: readonly number[], rules: Rules, outline?: { length: number; width: number }): Site {
  const fromFirst = spacings.reduce((places, spacing, index) => [...places, places[index] + spacing], [0]);
  const { length, width } = outline ?? { length: Infinity, width: Infinity };
  return {
    ports: fromFirst.map((v) => v - fromFirst[spacings.length] / 2),
    low: sideMargin(rules) - width / 2,
    high: width / 2 - sideMargin(rules),
    length: length - 2 * rules.edge,
    behind: 0,
    sideways: false,
    launch: LAUNCH_LENGTH,
    rules,
  };
}
