import { clamp } from 'es-toolkit';
import { wasComputed } from '../model/computed';
import type { Instrument } from '../model/instrument';
import { QUALITIES } from '../model/reading';
import type { ReadingBatch } from '../model/reading-batch';
import { parentChannel, seriesKey, type SeriesName } from '../model/series-name';
import type { Site } from '../model/site';
import { DAY_MS, MINUTE_MS } from '../model/time';
import { gradeOfVerdict, qartodOf, worstVerdict, type Sieve } from '../model/verdict';
import { nameInFiles } from '../rules/names';
import { siteNameAt } from '../rules/site-ranges';
import type { Dialect } from './dialect';
import type { CsvWriter } from './layout';
import { LineBuffer, type Lines } from './line-buffer';
import { systemOffset } from './local-time';
import { lineOf } from './record-table';

export const PERIOD_COLUMNS = [
  'time',
  'until',
  'instrument',
  'channel',
  'mean',
  'minimum',
  'maximum',
  'unit',
  'count',
  'left_out',
  'quality',
  'flag',
  'grade',
  'site',
  'computed',
] as const;

/** More would only show the noise of adding. */
const MEAN_DIGITS = 12;

/** One channel in one period at one site. The quality and the verdict are the worst of what counts. */
interface Row {
  readonly name: SeriesName;
  readonly entry: Instrument | undefined;
  readonly site: string;
  count: number;
  leftOut: number;
  sum: number;
  min: number;
  max: number;
  quality: number;
  verdict: number;
}

/** Where a series' readings go, until the period ends or its instrument moves. */
interface Route {
  readonly row: Row;
  readonly isExtreme: boolean;
  readonly until: number;
}

/** Periods follow the local clock, so a day runs from midnight to midnight. */
function periodAround(time: number, periodMs: number): { from: number; to: number } {
  if (periodMs === DAY_MS)
    return { from: new Date(time).setHours(0, 0, 0, 0), to: new Date(time).setHours(24, 0, 0, 0) };
  const offset = systemOffset(time) * MINUTE_MS;
  const from = Math.floor((time + offset) / periodMs) * periodMs - offset;
  return { from, to: from + periodMs };
}

/** A row for each channel and period, with the mean, minimum and maximum of its corrected values. */
export class PeriodWriter implements CsvWriter {
  readings = 0;
  private readonly buffer = new LineBuffer();
  private readonly rows = new Map<string, Row>();
  private readonly keys: ReadonlySet<string>;
  private routes: (Route | undefined)[] = [];
  private period = { from: -Infinity, to: -Infinity };

  /** The sieve must drop failed readings. All batches must have the same names. */
  constructor(
    private readonly instruments: readonly Instrument[],
    private readonly sites: readonly Site[],
    series: readonly SeriesName[],
    private readonly periodMs: number,
    private readonly sieve: Sieve,
    private readonly dialect: Dialect,
  ) {
    this.keys = new Set(series.map(seriesKey));
  }

  header(): string {
    return this.dialect.preamble + lineOf(PERIOD_COLUMNS, this.dialect);
  }

  lines({ length, names, series, times, corrected, qualities, verdicts }: ReadingBatch): Lines {
    for (let i = 0; i < length; i++) {
      const [place, time, value] = [series[i] ?? 0, times[i] ?? NaN, corrected[i] ?? NaN];
      const [quality, verdict, name] = [qualities[i] ?? 0, verdicts[i] ?? 0, names[place]];
      if (!name) continue;
      if (time >= this.period.to) this.begin(time);
      let route = this.routes[place];
      if (!route || time >= route.until) route = this.routes[place] = this.routeOf(name, time);
      const { row, isExtreme } = route;
      if (!this.sieve.keeps(value, quality, verdict)) {
        if (!isExtreme) row.leftOut++;
        continue;
      }
      this.readings++;
      row.min = Math.min(row.min, value);
      row.max = Math.max(row.max, value);
      row.quality = Math.max(row.quality, quality);
      row.verdict = worstVerdict(row.verdict, verdict);
      if (isExtreme) continue;
      row.count++;
      row.sum += value;
    }
    return this.buffer.take();
  }

  end(): Lines {
    this.endPeriod();
    return this.buffer.take();
  }

  private begin(time: number): void {
    this.endPeriod();
    const { from, to } = periodAround(time, this.periodMs);
    // Some clocks change by less than a period.
    this.period = { from: Math.max(from, this.period.to), to };
  }

  private routeOf(own: SeriesName, time: number): Route {
    const name = { ...own, channel: parentChannel(own, this.keys) ?? own.channel };
    const entry = this.instruments.find(({ id }) => id === name.instrument);
    const site = siteNameAt(entry, time, this.sites);
    const key = seriesKey(name) + site;
    const empty = { count: 0, leftOut: 0, sum: 0, min: Infinity, max: -Infinity, quality: 0, verdict: 0 };
    const row = this.rows.get(key) ?? { name, entry, site, ...empty };
    this.rows.set(key, row);
    const until = entry?.stays?.find(({ until }) => time < until)?.until ?? Infinity;
    return { row, isExtreme: name.channel !== own.channel, until };
  }

  private endPeriod(): void {
    const { from, to } = this.period;
    for (const { name, entry, site, count, leftOut, sum, min, max, quality, verdict } of this.rows.values()) {
      const mean = clamp(Number((sum / count).toPrecision(MEAN_DIGITS)), min, max);
      const counted = <T>(cell: T): T | undefined => (count > 0 ? cell : undefined);
      const cells = [
        { time: from },
        { time: to },
        entry ? nameInFiles(entry) : name.instrument,
        name.channel,
        ...[mean, min, max].map(counted),
        name.unit,
        count,
        leftOut,
        counted(QUALITIES[quality]),
        qartodOf(mean, quality, verdict),
        counted(gradeOfVerdict(verdict)),
        site,
        wasComputed(entry, name.channel),
      ];
      this.buffer.addLine(lineOf(cells, this.dialect));
    }
    this.rows.clear();
    this.routes = [];
  }
}
