export interface BuildStep {
  readonly name: string;
  /** Files and folders, relative to the checkout, whose change makes the step run again. */
  readonly inputs: readonly string[];
  run(): Promise<void> | void;
}
