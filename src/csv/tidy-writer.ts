import { modelInFiles } from '../rules/imported-entries';
import type { CalibrationSpan } from '../rules/calibration-status';
import { UNKNOWN_MODEL, type Instrument } from '../model/instrument';
import type { Reading } from '../model/reading';
import type { Dialect } from './dialect';
import { addNumber, timeBytes } from './fast-cells';
import { headerLine, lineEnding, type CsvWriter } from './layout';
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

/** All of a row but its time and value. Millions of rows share a few of these. */
interface Template extends Pick<Reading, 'channel' | 'unit' | 'quality'> {
  readonly beforeValue: Uint8Array;
  readonly afterValue: Uint8Array;
}

/** An instrument's templates, which hold until its calibration changes. */
interface Stretch {
  readonly span: CalibrationSpan | undefined;
  readonly until: number;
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
  private readonly ending = timeBytes((time) => lineEnding(this.dialect, time));

  /** The spans are oldest first. */
  constructor(
    private readonly instruments: readonly Instrument[],
    private readonly spans: readonly CalibrationSpan[],
    private readonly dialect: Dialect,
  ) {}

  header(): string {
    return headerLine(this.dialect, COLUMNS);
  }

  lines(readings: readonly Reading[]): Lines {
    const { dialect, buffer } = this;
    this.readings += readings.length;
    for (const reading of readings) {
      const { beforeValue, afterValue } = this.templateFor(reading);
      buffer.add(this.timeCell(reading.time));
      buffer.add(beforeValue);
      addNumber(buffer, reading.value, dialect);
      buffer.add(afterValue);
      buffer.add(this.ending(reading.time));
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
    const stretch = {
      span: spans.findLast(({ from }) => from <= time),
      until: spans.find(({ from }) => from > time)?.from ?? Infinity,
      templates: [],
    };
    this.stretches.set(id, stretch);
    return stretch;
  }

  /** Readings of an instrument that has no entry go out under its id. */
  private templateFor({ instrument: id, time, channel, unit, quality }: Reading): Template {
    const { templates, span } = this.stretchAt(id, time);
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
      beforeValue: utf8(cells(entry?.name ?? id, channel) + separator),
      afterValue: utf8(
        cells(unit, quality, entry ? modelInFiles(entry) : UNKNOWN_MODEL, entry?.serial ?? '') +
          cells(span?.record ?? '', span?.outcome ?? ''),
      ),
    };
    templates.push(template);
    return template;
  }
}
