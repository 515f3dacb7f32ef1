/** A small choice of the user's, kept in this browser. Where site data is blocked, it lasts for one visit. */
export class Preference {
  private value: string | undefined;

  constructor(private readonly name: string) {}

  get(): string | undefined {
    try {
      // The last value read outlasts site data that is cleared while the page is open.
      return (this.value = localStorage.getItem(`probebook-${this.name}`) ?? this.value);
    } catch {
      return this.value;
    }
  }

  set(value: string): void {
    this.value = value;
    try {
      localStorage.setItem(`probebook-${this.name}`, value);
    } catch {
      // It is kept in memory.
    }
  }
}

/** Who is named in change and calibration records. */
export const operator = new Preference('operator');
