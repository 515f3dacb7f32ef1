export interface NumberLimits {
  readonly min: number;
  readonly max: number;
  readonly whole?: boolean;
}

/** One value of a form or a setting. Its `key` also names its label in the driver's words. */
export type Field = {
  readonly key: string;
  readonly initial?: number | string;
  /** Shown, and never written or compared. */
  readonly readOnly?: boolean;
  /** Typed hidden, and never stored or logged. */
  readonly secret?: boolean;
} & (
  | ({ readonly kind: 'number'; readonly unit?: string; readonly decimals?: number } & NumberLimits)
  /** A choice's label is the word `<key>.<choice>`, or else the choice itself. */
  | { readonly kind: 'choice'; readonly choices: readonly string[] }
  /** Printable ASCII. */
  | { readonly kind: 'text'; readonly maxLength: number }
);
