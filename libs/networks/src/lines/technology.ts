export type Losses = 'all' | 'dielectric' | 'none';

/** A board, in SI units. */
export interface Board {
  type: 'stripline' | 'microstrip';
  permittivity: number;
  lossTangent: number;
  /** Between the two planes of a stripline; from plane to strip in microstrip. */
  height: number;
  /** Of the copper. */
  thickness: number;
  conductivity: number;
  /** Which losses are modelled. Parts have theirs only with `all`. */
  losses: Losses;
}

/** Lossless lines in vacuum, given by their impedance. */
export interface IdealLines {
  type: 'ideal';
  /** Of the parts; the lines have none. */
  losses: Losses;
}

export type Technology = Board | IdealLines;

/** One mode of a line at one frequency. */
export interface LineProperties {
  /** Ω, as if there were no loss. */
  readonly impedance: number;
  readonly effectivePermittivity: number;
  /** Np/m */
  readonly conductorLoss: number;
  /** Np/m */
  readonly dielectricLoss: number;
}

export interface CoupledProperties {
  readonly even: LineProperties;
  readonly odd: LineProperties;
}

/** A line's cross-section, in metres. `gap` is that between coupled lines. */
export interface CrossSection {
  readonly width: number;
  readonly gap: number;
  readonly height: number;
  readonly thickness: number;
}

export interface Mode {
  readonly impedance: number;
  readonly effectivePermittivity: number;
}

/** One mode of a kind of line, without losses. */
export interface ModeModel {
  atRest(shape: CrossSection, permittivity: number): Mode;
  /** Absent where the mode is TEM. */
  disperse?(mode: Mode, shape: CrossSection, permittivity: number, hz: number): Mode;
}

export type LineModel = Readonly<Record<'single' | 'even' | 'odd', ModeModel>>;
