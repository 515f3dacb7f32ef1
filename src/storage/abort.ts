/** Left alone, a transaction would commit the steps before the one that threw. */
export function abort(tx: { abort(): void }): void {
  try {
    tx.abort();
  } catch {
    // It has aborted already.
  }
}
