export type StorageProblem =
  | { readonly code: 'storage-failed'; readonly detail: string }
  | { readonly code: 'storage-newer' }
  /** It would take reading or changing a record that a newer Probebook wrote. */
  | { readonly code: 'record-newer' }
  /** A deletion took this many readings, and that made too little room to finish it. */
  | { readonly code: 'storage-still-full'; readonly count: number }
  /** The worker ended before it answered, so what it was asked may or may not have been done. */
  | { readonly code: 'worker-ended' };

/**
 * If Chromium cannot look up the site's storage as a worker connects, which happens on a full disk, it gives that
 * worker this answer for the rest of its life. A new worker is let in.
 */
export const SHUT_OUT = { code: 'storage-failed', detail: 'UnknownError: Internal error.' } as const;

export function isShutOut(
  problem: { readonly code: string; readonly detail?: unknown } | undefined,
): boolean {
  return problem?.code === SHUT_OUT.code && problem.detail === SHUT_OUT.detail;
}
