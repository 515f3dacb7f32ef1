import type { Driver } from '../instruments/driver';
import type { Measurement } from '../instruments/status';
import type { Options } from '../model/instrument';
import { worstQuality, type Condition, type Sample } from '../model/reading';

/**
 * Turns each value that cannot physically be into a failure with no number, and lowers the quality of those that
 * are worked out from it. The conditions say why, with the words `word.impossible.*` and `word.dependent.*`.
 */
export function withoutImpossible(
  measured: Measurement,
  { channels }: Driver,
  options: Options,
): Measurement {
  const declared = (sample: Sample): Driver['channels'][0] | undefined =>
    channels.find(({ id }) => id === sample.channel);
  const explained = measured.conditions.some(({ quality }) => quality === 'failure');
  const impossible = measured.samples.filter((sample) => {
    const possible = declared(sample)?.possible;
    if (!possible) return false;
    if (Number.isNaN(sample.value)) return !explained;
    const bounds = possible(sample.unit, options);
    return !bounds || sample.value < bounds.min || sample.value > bounds.max;
  });
  if (impossible.length === 0) return measured;

  const reasons = impossible.map(({ channel }): Condition => ({
    key: `impossible.${channel}`,
    quality: 'failure',
  }));
  const samples = measured.samples.map((sample): Sample => {
    if (impossible.includes(sample)) return { ...sample, value: NaN, quality: 'failure' };
    const sources = declared(sample)?.sources ?? {};
    const quality = worstQuality([
      sample.quality,
      ...impossible.flatMap(({ channel }) => sources[channel] ?? []),
    ]);
    if (quality !== sample.quality) reasons.push({ key: `dependent.${sample.channel}`, quality });
    return { ...sample, quality };
  });
  return { samples, conditions: [...reasons, ...measured.conditions] };
}
