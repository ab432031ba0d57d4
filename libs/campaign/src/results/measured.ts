/** Built hardware beside its design. */
export interface MeasuredComparison {
  readonly file: string;
}
