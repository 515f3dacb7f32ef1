/** ODOUM104 is known to differ from the manual's ODOUM040. That the change came at 100 is inferred. */
export function isNewer(name: string | undefined): boolean {
  return Number.parseInt(name?.slice(5) ?? '', 10) >= 100;
}
