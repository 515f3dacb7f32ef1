/** Only one tab at a time has the bus. */
export class BusLock {
  private letGo: (() => void) | undefined;

  constructor(private readonly name: string) {}

  get held(): boolean {
    return this.letGo !== undefined;
  }

  async heldElsewhere(): Promise<boolean> {
    if (this.held || !('locks' in navigator)) return false;
    const { held = [] } = await navigator.locks.query();
    return held.some(({ name }) => name === this.name);
  }

  /** False if another tab has it. */
  async acquire(): Promise<boolean> {
    // An insecure origin has no locks. It has no ports either, so only the demo gets here.
    if (!('locks' in navigator)) this.letGo = () => undefined;
    if (this.held) return true;
    return new Promise((answer, reject) => {
      const hold = (lock: Lock | null): Promise<void> | undefined => {
        answer(lock !== null);
        return lock ? new Promise((letGo) => (this.letGo = letGo)) : undefined;
      };
      navigator.locks.request(this.name, { ifAvailable: true }, hold).catch(reject);
    });
  }

  release(): void {
    this.letGo?.();
    this.letGo = undefined;
  }
}
