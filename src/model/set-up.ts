/** What was found while setting up a bus. */
export interface Arrivals {
  /** The ids of their entries, which are on the bench by now. */
  readonly instruments: readonly string[];
  readonly garbled: boolean;
}

/** What would make a new instrument fit in with the others. */
export interface SetUpProposal {
  readonly address: number;
  readonly baudRate?: number;
}
