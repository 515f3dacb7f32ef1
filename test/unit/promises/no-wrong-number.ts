/** The first promise: a number is one that its own probe sent, at that time, and is good only if it can be. */
import { isFresh } from '../../../src/rules/live-state';
import type { Correction, Instrument } from '../../../src/model/instrument';
import type { Reading } from '../../../src/model/reading';
import { fits, POSSIBLE } from './makes';
import type { Stored } from './stored';
import { keyOf, promise, type Truth } from './truth';
import type { SentValue } from './watched-probe';
import { ARCHIVE_PERIOD_MS, type World } from './world';

/** A poll of several requests, some of them tried again, takes this long. */
const DATED_WITHIN_MS = 1500;
/** A reading may have the time of its request. */
const DATED_AHEAD_MS = 1500;

const entryIn = ({ entries }: SentValue, id: string): Instrument | undefined =>
  entries.find((each) => each.id === id);

const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-5 * Math.max(Math.abs(a), 1e-2);

const PASCALS = { Pa: 1, kPa: 1000 };

/** What the value means, by the manual. Only a CCY30's depends on its entry. */
function meaning(
  { channel, value }: SentValue,
  { options }: Instrument,
  correction: Correction | undefined,
): number {
  if (channel !== 'pressure') return value;
  const { low = 0, high = 100, fullScale = 2000, unit = '%' } = options;
  const pressure = Number(low) + ((Number(high) - Number(low)) * value) / Number(fullScale);
  if (!correction) return pressure;
  const scale = correction.unit === unit ? 1 : PASCALS[correction.unit] / PASCALS[unit];
  return correction.gain * pressure + correction.offset * scale;
}

/** What probes of the entry's make and serial number sent on this channel around that time. */
export function sentFor(
  truth: Truth,
  id: string,
  channel: string | undefined,
  from: number,
  to = from,
): (SentValue & { meant: number })[] {
  const found = [];
  const start = truth.sent.findLastIndex(({ time }) => time < from - DATED_WITHIN_MS) + 1;
  for (const sent of truth.sent.slice(start)) {
    if (sent.time > to + DATED_WITHIN_MS) break;
    const entry = entryIn(sent, id);
    if (entry && fits(entry, sent.probe) && sent.channel === (channel ?? sent.channel))
      found.push({ ...sent, meant: meaning(sent, entry, entry.correction) });
  }
  return found;
}

export class NoWrongNumber {
  private readonly checked = new Set<string>();
  /** By socket. */
  private readonly lastLogged = new Map<number, Reading>();

  constructor(private readonly world: World) {}

  check(stored: Stored): void {
    const { truth, tabs, now } = this.world;
    const onCards = tabs.flatMap(({ state }) =>
      state.instruments
        .filter((live) => isFresh(live, now))
        .flatMap(({ instrument, latest }) =>
          latest.samples.map((sample) => ({ ...sample, instrument: instrument.id, time: latest.time })),
        ),
    );
    for (const reading of [...[...truth.unstored.values()].map((each) => each.reading), ...onCards]) {
      if (!this.isNew(`shown ${keyOf(reading)}`)) continue;
      this.checkProbe(reading, this.source(reading));
    }
    for (const reading of stored.readings) {
      if (!this.isNew(`stored ${keyOf(reading)} ${reading.value}`)) continue;
      if (truth.isAveraged(reading)) this.checkMean(reading);
      else this.source(reading);
    }
    if (truth.exported) this.checkCorrections(stored);
  }

  private isNew(key: string): boolean {
    return !this.checked.has(key) && Boolean(this.checked.add(key));
  }

  /** Undefined for a failure, which claims no value. */
  private source(reading: Reading): SentValue | undefined {
    const { instrument, channel, value, quality, time } = reading;
    if (quality === 'failure') return undefined;
    const [least, most] = POSSIBLE[channel] ?? [-Infinity, Infinity];
    promise(
      quality !== 'good' || (value >= least && value <= most),
      () => `An impossible value passes as good: ${JSON.stringify(reading)}`,
    );
    const around = sentFor(this.world.truth, instrument, channel, time);
    // A stall must not lend a reading the time of the next poll, which follows it at once.
    const sources = around.filter((sent) => near(sent.meant, value) && sent.time <= time + DATED_AHEAD_MS);
    promise(
      sources.length > 0,
      () =>
        `Its probe did not send this then: ${JSON.stringify(reading)}; it sent ${JSON.stringify(around.map((sent) => [sent.time - time, sent.meant]))}`,
    );
    promise(
      quality !== 'good' || sources.some(({ inStandard }) => !inStandard),
      () => `A reading in a standard passes as good: ${JSON.stringify(reading)}`,
    );
    return (
      sources.find((sent) => entryIn(sent, instrument).address === sent.probe.simulator.address) ??
      sources.at(-1)
    );
  }

  private checkMean(reading: Reading): void {
    const { instrument, channel, value, quality, time } = reading;
    if (quality !== 'good') return;
    const values = sentFor(
      this.world.truth,
      instrument,
      channel.replace(/_m(in|ax)$/, ''),
      time,
      time + ARCHIVE_PERIOD_MS,
    )
      .filter(({ inStandard }) => !inStandard)
      .map(({ meant }) => meant);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    promise(
      (value >= least && value <= most) || near(least, value) || near(most, value),
      () => `A period's value is outside what was sent, ${least} to ${most}: ${JSON.stringify(reading)}`,
    );
  }

  /** An entry keeps to one probe, and a probe to one entry. */
  private checkProbe(reading: Reading, sent: SentValue | undefined): void {
    const { truth } = this.world;
    const { instrument, channel, time } = reading;
    if (!sent || channel !== Object.keys(sent.probe.make.channels)[0] || sent.inStandard) return;
    const { socket } = sent.probe;
    const last = this.lastLogged.get(socket);
    const rival =
      last && last.instrument !== instrument && time - last.time < 3000 && entryIn(sent, last.instrument);
    promise(
      !rival || rival.state !== 'active' || rival.address !== entryIn(sent, instrument).address,
      () => `One probe is logged under two names: ${sent.probe}`,
    );
    this.lastLogged.set(socket, reading);
    if (time <= (truth.repointedAt.get(instrument) ?? -Infinity) || reading.quality !== 'good') return;
    promise(
      (truth.sockets.get(instrument) ?? socket) === socket,
      () => `An entry has gone over to ${sent.probe}: ${JSON.stringify(reading)}`,
    );
    truth.sockets.set(instrument, socket);
  }

  /** A row that names a record has that record's correction, and no other row has one. */
  private checkCorrections({ instruments, calibrations }: Stored): void {
    const { truth } = this.world;
    for (const row of truth.exported.filter(
      ({ channel, quality }) => channel === 'pressure' && quality === 'good',
    )) {
      const { id } = instruments.find(({ name }) => name === row.instrument.replace(/^'/, '')) ?? {};
      const time = Date.parse(row.time);
      if (!id || time >= truth.averagedFrom.get(id)) continue;
      const { correction } = calibrations.find((record) => record.id === row.calibration) ?? {};
      promise(
        sentFor(truth, id, 'pressure', time).some((sent) =>
          near(meaning(sent, entryIn(sent, id), correction), Number(row.value)),
        ),
        () =>
          `An exported value does not have the correction of the record that it names: ${JSON.stringify(row)}`,
      );
    }
  }
}
