/** Section 2.7.3.1: the sensor refuses a point within 1 pH of the one that its other point holds at that moment. */

interface Assignment {
  readonly point: 1 | 2;
  readonly ph: number;
}

/** The margin is for the temperature, which moves a buffer a little. */
const LEAST_GAP = 1.05;
/** From this far, the line between a new point and an old one is as good as it needs to be. */
const AMPLE_GAP = 2;

export const areApart = (a: number, b: number): boolean => Math.abs(a - b) > LEAST_GAP;

/**
 * Which point takes which of one or two buffers, in the order to calibrate them. A buffer stays with the point that
 * holds it, where it can. Undefined if the sensor would refuse every way.
 */
export function assign(
  buffers: readonly number[],
  held: Readonly<Record<1 | 2, number>>,
): Assignment[] | undefined {
  const ways = ([1, 2] as const).flatMap((point) =>
    buffers.flatMap((ph, index) => {
      const other = point === 1 ? 2 : 1;
      const rest = buffers.filter((_, each) => each !== index);
      if (![held[other], ...rest].every((each) => areApart(ph, each))) return [];
      const steps: Assignment[] = [
        { point, ph },
        ...rest.map((second) => ({ point: other, ph: second }) as const),
      ];
      const kept = steps.filter((step) => !areApart(step.ph, held[step.point])).length;
      return [{ steps, kept, gap: Math.min(Math.abs(ph - held[other]), AMPLE_GAP) }];
    }),
  );
  return ways.sort((a, b) => b.kept - a.kept || b.gap - a.gap)[0]?.steps;
}
