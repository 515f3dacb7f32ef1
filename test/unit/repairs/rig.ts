import { afterEach, vi } from 'vitest';
import { RepairService } from '../../../src/app/repairs/service';
import { DEFAULT_EXPORT } from '../../../src/model/archive';
import type { CalibrationRecord } from '../../../src/model/calibration';
import type { Instrument } from '../../../src/model/instrument';
import { unwrap } from '../../../src/model/problem';
import type { Reading } from '../../../src/model/reading';
import { SelectedReadings } from '../../../src/series/selected-readings';
import { LogWriter } from '../../../src/storage/log-writer';
import { foldJournal } from '../../../src/storage/readings/fold';
import { rowsOf } from '../../support/csv-rows';
import { Laptop, type Tab } from '../../support/laptop';
import { ignore } from '../archive/support';
import { collect, instrument } from '../storage/fixtures';

afterEach(() => vi.restoreAllMocks());

export const RANGE = { low: 0, high: 1000, unit: 'Pa', fullScale: 2000 };
export const CORRECTION = { channel: 'pressure', unit: 'Pa', gain: 1.1, offset: 0 };

const DAY_MS = 86_400_000;

/** A laptop whose history is laid down directly. Its times are seconds into the day before. */
export class RepairRig {
  readonly laptop = new Laptop();
  readonly clock = this.laptop.clock;
  readonly start = Math.floor(this.clock.wallTime() / 1000) * 1000 - DAY_MS;
  tab: Tab;
  repairs: RepairService;

  static async open() {
    const rig = new RepairRig();
    await rig.reopen();
    return rig;
  }

  async reopen() {
    this.tab?.kill();
    this.tab = await this.laptop.openTab();
    this.repairs = new RepairService(this.tab.session);
  }

  get db() {
    return this.tab.session.db;
  }

  get bench() {
    return this.tab.session.bench;
  }

  at = (second: number) => this.start + second * 1000;

  entry = (id: string) => this.bench.roster.entry(id);

  add(id: string, changes: Partial<Instrument> = {}) {
    const entry = instrument(id, { model: 'ccy30', state: 'removed', addedAt: this.start, ...changes });
    return this.bench.roster.replace([entry]);
  }

  /** One a second. */
  readings(id: string, from: number, to: number): Reading[] {
    return Array.from({ length: to - from }, (_, i) => ({
      ...{ instrument: id, time: this.at(from + i), channel: 'pressure', unit: 'Pa' },
      ...{ value: (from + i) % 977, quality: 'good' },
    }));
  }

  async log(readings: Reading[], fold = true) {
    const writer = new LogWriter(this.db);
    writer.add(readings);
    await writer.flush();
    if (fold) await foldJournal(this.db);
  }

  /** A calibration that passed. */
  async calibrated(id: string, entry: string, second: number, changes: Partial<CalibrationRecord> = {}) {
    const time = this.at(second);
    await this.tab.session.records('calibrations').put({
      ...{ id, format: 1, time, updatedAt: time, instrument: entry, inForceFrom: time, name: entry },
      ...{ model: this.entry(entry).model, location: '', operator: 'Tester', remark: '', demo: false },
      ...{ procedure: 'p', title: 'p', checkOnly: false, choices: {}, channel: 'pressure', unit: 'Pa' },
      ...{ decimals: 1, temperatureEntered: false, intervalDays: 30, limits: [], points: [], before: [] },
      ...{ after: [], adjustments: 1, writes: [], refusals: [], notes: [], stage: 'verdict', inMode: false },
      ...{ ending: 'completed', holds: 'adjusted', returnedAt: time, verdict: 'pass' },
      ...{ dueAt: time + 30 * DAY_MS, ...changes },
    });
  }

  async stored() {
    return collect(await SelectedReadings.take(this.db, {}));
  }

  async csv() {
    await this.tab.session.flush();
    return unwrap(await this.tab.archive.exportCsv(DEFAULT_EXPORT, false, undefined, ignore)).blob.text();
  }

  /** The export, as runs of like rows. */
  async runs() {
    const data = rowsOf(await this.csv());
    const runs: [string, number][] = [];
    for (const row of data) {
      const text = `${row.instrument}|${row.quality}|${row.calibration}`;
      if (runs.at(-1)?.[0] === text) runs.at(-1)[1]++;
      else runs.push([text, 1]);
    }
    return runs;
  }

  async backup() {
    return unwrap(await this.tab.archive.backup({}, undefined, ignore)).blob;
  }

  async restore(backup: Blob) {
    const outcome = unwrap(await this.tab.archive.restore(backup, ignore));
    await this.tab.session.refresh();
    return outcome;
  }

  async import(csv: string) {
    const outcome = unwrap(await this.tab.archive.importCsv(new File([csv], 'log.csv'), {}, ignore));
    await this.tab.session.refresh();
    return outcome;
  }

  async due(id: string) {
    return unwrap(await this.tab.calibration.dues())[id];
  }

  async changes(id: string) {
    return unwrap(await this.tab.settings.changes(id)).map(({ setting }) => setting);
  }
}
