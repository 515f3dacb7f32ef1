/** Why a write was not sent, or did not take. */
export type WriteProblem =
  | { readonly code: 'model-unconfirmed' }
  | { readonly code: 'same-unit-unconfirmed' }
  | { readonly code: 'danger-unconfirmed' }
  | { readonly code: 'identity-differs' }
  | { readonly code: 'not-read-yet' }
  | { readonly code: 'two-instruments' }
  | { readonly code: 'under-calibration' }
  | { readonly code: 'setting-unavailable' }
  | { readonly code: 'already-set' }
  | { readonly code: 'changed-meanwhile' }
  | {
      readonly code: 'address-answers' | 'address-broadcast' | 'address-now-shared';
      readonly address: number;
    }
  | { readonly code: 'password-needed' }
  | { readonly code: 'wrong-password' }
  /** `level` is in the user's language: this one is never stored. */
  | { readonly code: 'wrong-password-of'; readonly level: string }
  /** New options would do this, and the user has not been warned. */
  | { readonly code: 'deletes-correction' | 'ends-calibration' }
  | { readonly code: 'too-many-decimals'; readonly decimals: number }
  | { readonly code: 'text-too-long'; readonly max: number }
  | { readonly code: 'text-not-ascii' }
  /** A rule of one instrument's own. `key` names its explanation in that instrument's words. */
  | { readonly code: 'instrument-rule'; readonly model: string; readonly key: string };
