/** The click handler of a button that goes once it has acted. The focus passes to what is around it, and is not lost. */
export function passingFocus(act: () => unknown): (event: Event) => void {
  return ({ target }) => {
    const around = (target as Element).closest<HTMLElement>('.panel, main');
    around?.setAttribute('tabindex', '-1');
    around?.focus({ preventScroll: true });
    act();
  };
}
