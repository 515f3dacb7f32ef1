/** What an instrument would meet at a new address or line setting. */

/** Something already has the address: an entry of this name, or a stranger. */
export interface Taken {
  readonly address: number;
  readonly name?: string;
  /** It has the same baud rate and parity too, so that both would answer. */
  readonly collides: boolean;
}
