/** A unit change starts a new series, so a value always keeps the unit it was measured in. */
export interface SeriesName {
  readonly instrument: string;
  readonly channel: string;
  readonly unit: string;
}

/** Channel ids and units can be any text, so no separator would be safe. */
export function seriesKey({ instrument, channel, unit }: SeriesName): string {
  return JSON.stringify([instrument, channel, unit]);
}
