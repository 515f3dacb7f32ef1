/** Room for a lost reply to the identity check, within the time for which that is trusted. */
const CHECK_SLACK_MS = 280;
/** Room for another instrument's exchange to end, and for the port to reopen. */
const SLACK_MS = 130;

/**
 * An instrument that is read at its shortest interval can never make up for a late measurement. So its poll begins
 * early by as long as the identity check takes, and then waits for the moment.
 */
export class Pace {
  /** It is at its shortest interval on a line that loses replies, so it begins earlier still, and ahead of others. */
  isPressed = false;
  private checksMs = [0, 0];
  private isChecked = false;

  get leadMs(): number {
    if (this.isChecked) return SLACK_MS;
    return Math.min(...this.checksMs) + (this.isPressed ? CHECK_SLACK_MS : 0);
  }

  /** After the identity check. False if the moment is so far off that the others should have the line meanwhile. */
  mayWait(checkMs: number, waitMs: number): boolean {
    if (!this.isChecked) this.checksMs = [...this.checksMs.slice(-1), checkMs];
    this.isChecked = waitMs > SLACK_MS + 1;
    return !this.isChecked;
  }
}
