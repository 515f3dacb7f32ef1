/** Why a snapshot cannot be imported or applied. */
export type SnapshotProblem =
  | { readonly code: 'snapshot-empty' }
  | { readonly code: 'snapshot-not-json'; readonly detail: string }
  | { readonly code: 'snapshot-wrong-kind' }
  | { readonly code: 'snapshot-too-large'; readonly megabytes: number }
  | { readonly code: 'snapshot-newer' }
  /** `path` leads to the entry that is missing or wrong, such as `settings.filter.values`. */
  | { readonly code: 'snapshot-damaged'; readonly path: string }
  | { readonly code: 'snapshot-other-model'; readonly model: string }
  | { readonly code: 'snapshot-unknown-setting'; readonly key: string }
  | { readonly code: 'snapshot-missing' }
  | { readonly code: 'snapshot-not-accepted' }
  | { readonly code: 'snapshot-unit-differs' };
