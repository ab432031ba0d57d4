/** A network's copper, in mm. */
export interface LayoutDrawing {
  readonly outline: readonly (readonly [number, number])[];
  readonly copper: readonly (readonly (readonly [number, number])[])[];
}

/** The circuit model beside the field solver. */
export interface Verification {
  /** The largest difference in any |S| across the band. */
  readonly largestDifference: number;
}
