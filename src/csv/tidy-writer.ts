import { modelInFiles } from '../rules/imported-entries';
import type { CalibrationSpan } from '../rules/calibration-status';
import { UNKNOWN_MODEL, type Instrument } from '../model/instrument';
import type { Reading } from '../model/reading';
import type { Site } from '../model/site';
import { nameInFiles } from '../rules/names';
import { siteNameAt } from '../rules/site-ranges';
import { withFirstSite } from '../rules/sites';
import type { Dialect } from './dialect';
import { addNumber, timeBytes } from './fast-cells';
import { headerLine, type CsvWriter } from './layout';
import { LineBuffer, utf8, type Lines } from './line-buffer';

const COLUMNS = [
  'instrument',
  'channel',
  'value',
  'unit',
  'quality',
  'model',
  'serial',
  'calibration',
  'calibration_outcome',
];

export const SITE_COLUMN = 'site';

/** All of a row but its time and value. Millions of rows share a few of these. */
interface Template extends Pick<Reading, 'channel' | 'unit' | 'quality'> {
  readonly beforeValue: Uint8Array;
  readonly afterValue: Uint8Array;
}

/** An instrument's templates, which hold until its calibration or its site changes. */
interface Stretch {
  readonly span: CalibrationSpan | undefined;
  readonly until: number;
  /** The site's cell and the line's end. */
  readonly ending: Uint8Array;
  readonly templates: Template[];
}

/** The tidy layout: one row per reading. */
export class TidyWriter implements CsvWriter {
  readings = 0;
  /** Whether a row has had to give its calibration's outcome as `unknown`. */
  unknownCalibration = false;
  private readonly buffer = new LineBuffer();
  private readonly stretches = new Map<string, Stretch>();
  private readonly timeCell = timeBytes((time) => this.dialect.time(time));
  private readonly exactTimeCell = timeBytes(
    (time) => this.dialect.separator + (this.dialect.exactTime?.(time) ?? ''),
  );

  /** The spans are oldest first. */
  constructor(
    private readonly instruments: readonly Instrument[],
    private readonly spans: readonly CalibrationSpan[],
    private readonly dialect: Dialect,
    private readonly sites: readonly Site[] = withFirstSite([]),
  ) {}

  header(): string {
    return headerLine(this.dialect, COLUMNS, [SITE_COLUMN]);
  }

  lines(readings: readonly Reading[]): Lines {
    const { dialect, buffer } = this;
    this.readings += readings.length;
    for (const reading of readings) {
      const stretch = this.stretchAt(reading.instrument, reading.time);
      const { beforeValue, afterValue } = this.templateFor(stretch, reading);
      buffer.add(this.timeCell(reading.time));
      buffer.add(beforeValue);
      addNumber(buffer, reading.value, dialect);
      buffer.add(afterValue);
      if (dialect.exactTime) buffer.add(this.exactTimeCell(reading.time));
      buffer.add(stretch.ending);
      buffer.endLine();
    }
    return buffer.take();
  }

  end(): Lines {
    return this.buffer.take();
  }

  private stretchAt(id: string, time: number): Stretch {
    const current = this.stretches.get(id);
    if (current && time < current.until) return current;
    const spans = this.spans.filter(({ instrument }) => instrument === id);
    const entry = this.instruments.find((instrument) => instrument.id === id);
    const { separator, lineEnd } = this.dialect;
    const stretch = {
      span: spans.findLast(({ from }) => from <= time),
      until: Math.min(
        spans.find(({ from }) => from > time)?.from ?? Infinity,
        entry?.stays?.find(({ until }) => time < until)?.until ?? Infinity,
      ),
      ending: utf8(separator + this.dialect.text(siteNameAt(entry, time, this.sites)) + lineEnd),
      templates: [],
    };
    this.stretches.set(id, stretch);
    return stretch;
  }

  /** Readings of an instrument that has no entry go out under its id. */
  private templateFor(
    { templates, span }: Stretch,
    { instrument: id, channel, unit, quality }: Reading,
  ): Template {
    const known = templates.find(
      (it) => it.channel === channel && it.unit === unit && it.quality === quality,
    );
    if (known) return known;
    this.unknownCalibration ||= span?.outcome === 'unknown';
    const { separator } = this.dialect;
    const cells = (...texts: string[]): string =>
      texts.map((it) => separator + this.dialect.text(it)).join('');
    const entry = this.instruments.find((instrument) => instrument.id === id);
    const template = {
      channel,
      unit,
      quality,
      beforeValue: utf8(cells(entry ? nameInFiles(entry) : id, channel) + separator),
      afterValue: utf8(
        cells(unit, quality, entry ? modelInFiles(entry) : UNKNOWN_MODEL, entry?.serial ?? '') +
          cells(span?.record ?? '', span?.outcome ?? ''),
      ),
    };
    templates.push(template);
    return template;
  }
}
