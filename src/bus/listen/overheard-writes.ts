import type { RegisterName } from '../../instruments/configuration';
import type { Reader } from '../../instruments/reader';
import { holding, RegisterImage } from '../../instruments/register-image';
import type { Clock } from '../../modbus/clock';
import { isCopied, isRefusal, type Written } from '../../modbus/listen/frames';
import type { ChangeOutcome, ChangeRecord, SettingValues } from '../../model/change';
import { newId } from '../../model/id';
import type { Coefficients, Instrument } from '../../model/instrument';
import type { LineSettings } from '../../model/line';
import { attempt } from '../../model/problem';
import { HOUR_MS } from '../../model/time';
import { oneAtATime } from '../../rules/one-at-a-time';
import { sameData } from '../../rules/same-data';
import type { Bus } from '../bus';
import type { BusHost } from '../host';
import { heardAs } from './followers';
import { overlaps } from './heard-unit';
import { requestHex, writesSecret } from './secrets';

interface HeardWrite {
  readonly request: Uint8Array;
  readonly written: Written;
  readonly reply: Uint8Array | undefined;
  readonly line: LineSettings;
  readonly time: number;
}

/** The writes to one run of an instrument's registers. */
interface Series {
  record: ChangeRecord;
  /** How many more records it may have. One is added every so often. */
  allowance: number;
  renewedAt: number;
}

/** A value that keeps changing has this many records, and then one an hour. A value that is repeated has one. */
const RECORDS = { atOnce: 10, everyMs: HOUR_MS };
/** How often a record's count is stored, and a record that could not be is tried again. */
const STORE_MS = { counts: 60_000, retry: 2000 };
const FROM_NONE_TO_SURE: readonly ChangeOutcome[] = ['not-applied', 'unknown', 'unverified'];

/** Records another master's writes under the instruments that they reach. */
export class OverheardWrites {
  private readonly series = new Map<string, Series>();
  private readonly unstored = new Map<string, ChangeRecord>();
  private storeAt = Infinity;
  private readonly inTurn = oneAtATime();

  constructor(
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly host: BusHost,
  ) {}

  note(write: HeardWrite): void {
    void this.inTurn(async () => {
      const { catalogue, entries } = this.bus;
      const all = await attempt(() => Promise.all(catalogue.builtIn.map((driver) => driver.configuration())));
      // If the passwords' registers are not known, any may be one.
      const secrets = all.ok
        ? all.value.flatMap(({ registers }) => registers.filter(({ secret }) => secret))
        : [{ start: 0, count: 0x10000, name: '', secret: true }];
      for (const entry of entries.present)
        await attempt(async () => (await this.reaches(write, entry)) && this.record(write, entry, secrets));
      await this.store(false);
    });
  }

  /** Call it often. */
  review(): void {
    if (this.clock.now() >= this.storeAt) void this.inTurn(() => this.store(false));
  }

  flush(): Promise<void> {
    return this.inTurn(() => this.store(true));
  }

  private async reaches({ request, written, line }: HeardWrite, entry: Instrument): Promise<boolean> {
    const [address = 0] = request;
    if (entry.line.baudRate !== line.baudRate || this.bus.station(entry.id).gap === 'replaced') return false;
    if (address === entry.address)
      return heardAs(this.bus.entries.present, address, line).some(({ id }) => id === entry.id);
    const configuration = await this.bus.catalogue.driverFor(entry.model)?.configuration();
    if (!configuration || (address !== 0 && address !== configuration.broadcast)) return false;
    return configuration.registers.some(({ start, count }) => overlaps(holding(start, count), written));
  }

  private async record(
    write: HeardWrite,
    entry: Instrument,
    secrets: readonly RegisterName[],
  ): Promise<void> {
    const { request, written, reply, time } = write;
    const loaded = await attempt(async () => this.bus.catalogue.driverFor(entry.model)?.reader());
    const reader = loaded.ok ? loaded.value : undefined;
    const outcome = request[0] === entry.address ? outcomeOf(request, reply) : 'unknown';
    const coefficients = coefficientsIn(written, reader);
    const endsCalibration = changesCalibration(written, reader, entry, coefficients);
    const words = writesSecret(request, secrets) ? [] : (written.words ?? []);
    this.add(`${entry.id} ${written.function} ${written.start} ${written.count}`, {
      id: newId(),
      time,
      updatedAt: 0,
      instrument: entry.id,
      model: entry.model,
      operator: '',
      setting: 'overheard',
      before: {},
      wanted: Object.fromEntries(words.map((word, index) => [`#${written.start + index}`, word])),
      outcome,
      ...(reply && isRefusal(reply) && { problem: { code: 'refused', exception: reply[2] ?? 0 } }),
      frames: [requestHex(request, secrets)],
      endsCalibration,
      overheard: {
        count: 1,
        until: time,
        ...(written.function === 3 && { registers: { start: written.start, count: written.count || 1 } }),
      },
    });
    const unsettlesMs = written.function === 3 && reader?.overheard?.unsettlesMs?.[written.start];
    if (unsettlesMs && outcome !== 'not-applied') this.bus.station(entry.id).unsettle(time + unsettlesMs);
    if (!endsCalibration || outcome === 'not-applied') return;
    this.bus.station(entry.id).wroteTo();
    if (entry.correction) await this.bus.entries.correct(entry.id, undefined);
    if (coefficients && outcome === 'unverified' && !entry.unproven)
      await this.host.isSameUnit(entry.id, coefficients);
  }

  private add(key: string, record: ChangeRecord): void {
    const now = this.clock.now();
    const series = this.series.get(key) ?? { record, allowance: RECORDS.atOnce, renewedAt: now };
    this.series.set(key, series);
    const earned = Math.floor((now - series.renewedAt) / RECORDS.everyMs);
    series.allowance = Math.min(series.allowance + earned, RECORDS.atOnce);
    series.renewedAt += earned * RECORDS.everyMs;
    const before = series.record;
    const isRepeat = before !== record && sameData(lastValues(before), record.wanted);
    const isOwn = !isRepeat && series.allowance > 0;
    if (isOwn) series.allowance--;
    const after = (series.record = isOwn ? record : folded(before, record));
    this.unstored.set(after.id, after);
    const isNews =
      isOwn || after.outcome !== before.outcome || after.endsCalibration !== before.endsCalibration;
    this.storeAt = Math.min(this.storeAt, isNews ? now : now + STORE_MS.counts);
  }

  private async store(all: boolean): Promise<void> {
    if (!all && this.clock.now() < this.storeAt) return;
    this.storeAt = Infinity;
    for (const record of [...this.unstored.values()]) {
      const stored = await attempt(() =>
        this.host.keepChange({ ...record, updatedAt: this.clock.wallTime() }),
      );
      if (stored.ok) this.unstored.delete(record.id);
      else this.storeAt = this.clock.now() + STORE_MS.retry;
    }
  }
}

function outcomeOf(request: Uint8Array, reply: Uint8Array | undefined): ChangeOutcome {
  if (!reply) return 'unknown';
  // Exception 5 acknowledges, and 4 is a failure at any point of the way.
  if (isRefusal(reply)) return [1, 2, 3, 6].includes(reply[2] ?? 0) ? 'not-applied' : 'unknown';
  return isCopied(request) && reply.join() !== request.join() ? 'unknown' : 'unverified';
}

function coefficientsIn(
  { words = [], ...span }: Written,
  reader: Reader | undefined,
): Coefficients | undefined {
  const data = Uint8Array.from(words.flatMap((word) => [word >> 8, word & 0xff]));
  return words.length > 0 ? reader?.coefficients?.in(new RegisterImage([{ ...span, data }])) : undefined;
}

/** Coefficients may share a block with other settings, and be written back as they were. */
function changesCalibration(
  written: Written,
  reader: Reader | undefined,
  entry: Instrument,
  coefficients: Coefficients | undefined,
): boolean {
  const kept =
    coefficients !== undefined && coefficients.text === entry.coefficients?.text
      ? reader?.coefficients?.span
      : undefined;
  return (reader?.overheard?.calibratedBy ?? []).some(
    (span) => overlaps(span, written) && !(kept && overlaps(span, kept)),
  );
}

function lastValues({ wanted, overheard }: ChangeRecord): SettingValues {
  return overheard?.last ?? wanted;
}

function folded(first: ChangeRecord, next: ChangeRecord): ChangeRecord {
  const surer = FROM_NONE_TO_SURE.indexOf(next.outcome) > FROM_NONE_TO_SURE.indexOf(first.outcome);
  const varies = first.overheard?.last !== undefined || !sameData(first.wanted, next.wanted);
  return {
    ...first,
    ...(surer && { outcome: next.outcome, problem: next.problem }),
    endsCalibration: first.endsCalibration || (next.endsCalibration && next.outcome !== 'not-applied'),
    overheard: {
      ...first.overheard,
      count: (first.overheard?.count ?? 1) + 1,
      until: next.time,
      ...(varies && { last: next.wanted }),
    },
  };
}
