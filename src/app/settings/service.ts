import type { ChangeRecord } from '../../model/change';
import type { Input } from '../../model/computed';
import type { Computing } from '../../model/computed';
import type { Options } from '../../model/instrument';
import { attempt, type Result } from '../../model/problem';
import type { SettingState, WriteIntent, WriteReport } from '../../model/setting';
import type { AppliedSetting, Difference, SettingsSnapshot } from '../../model/snapshot';
import { damagedField } from '../../storage/formats/upgrade';
import { setComputed } from './computed';
import { calibrationEndings } from './in-force';
import {
  InstrumentSettings,
  type OptionsIntent,
  type Outlook,
  type SettingsContext,
} from './instrument-settings';
import { Snapshots, type ApplyIntent, type StepReport } from './snapshots';
import { stored } from './stored';

/** What the page may ask about an instrument's settings. No method throws. */
export class SettingsService {
  private readonly settings: InstrumentSettings;
  private readonly snapshots: Snapshots;

  constructor(private readonly context: SettingsContext) {
    this.settings = new InstrumentSettings(context);
    this.snapshots = new Snapshots(context, this.settings);
  }

  /** Undefined if the instrument refuses the setting. */
  read(id: string, key: string): Promise<Result<SettingState | undefined>> {
    return attempt(() => this.settings.read(id, key));
  }

  level(id: string): Promise<Result<string | undefined>> {
    return attempt(() => this.settings.level(id));
  }

  outlook(id: string, key: string): Promise<Result<Outlook>> {
    return attempt(() => this.settings.outlook(id, key));
  }

  /** A failure means that nothing was sent. */
  write(id: string, key: string, intent: WriteIntent): Promise<Result<WriteReport>> {
    return attempt(async () => {
      const report = await this.settings.write(id, key, intent);
      await this.context.demo?.keepPasswords(this.context.bench);
      return report;
    });
  }

  setOptions(id: string, options: Options, operator: string, intent: OptionsIntent = {}): Promise<Result> {
    return attempt(() => this.settings.setOptions(id, options, operator, intent));
  }

  setComputed(id: string, input: Input, values: Computing, operator: string): Promise<Result> {
    return attempt(() => setComputed(this.context, id, input, values, operator));
  }

  /** Newest first. */
  changes(id: string): Promise<Result<ChangeRecord[]>> {
    return attempt(async () =>
      (await stored(this.context.records('changes').between()))
        .filter((record) => record.instrument === id && !damagedField('changes', record))
        .reverse(),
    );
  }

  /** The times of the changes that found a calibration in force, and ended it. */
  calibrationEndings(id: string): Promise<Result<number[]>> {
    return attempt(() => calibrationEndings(this.context, id));
  }

  /** How many records are left out of an instrument's changes, or a model's snapshots, because they are incomplete. */
  countDamaged(kind: 'changes' | 'snapshots', owner: string): Promise<Result<number>> {
    return attempt(async () => {
      const records = await stored(this.context.records(kind).between());
      const own = records.filter(
        (record) => ('instrument' in record ? record.instrument : record.model) === owner,
      );
      return own.filter((record) => damagedField(kind, record)).length;
    });
  }

  listSnapshots(model: string): Promise<Result<SettingsSnapshot[]>> {
    return attempt(() => this.snapshots.list(model));
  }

  takeSnapshot(
    id: string,
    name: string,
    onStep: StepReport,
    signal?: AbortSignal,
  ): Promise<Result<SettingsSnapshot>> {
    return attempt(() => this.snapshots.take(id, name, { onStep, signal }));
  }

  deleteSnapshot(snapshotId: string): Promise<Result> {
    return attempt(() => this.snapshots.delete(snapshotId));
  }

  exportSnapshot(snapshotId: string): Promise<Result<string>> {
    return attempt(() => this.snapshots.export(snapshotId));
  }

  importSnapshot(model: string, bytes: Uint8Array): Promise<Result<SettingsSnapshot>> {
    return attempt(() => this.snapshots.import(model, bytes));
  }

  compareWithSnapshot(snapshotId: string, otherId: string): Promise<Result<Difference[]>> {
    return attempt(() => this.snapshots.compareWithSnapshot(snapshotId, otherId));
  }

  compareWithInstrument(
    snapshotId: string,
    id: string,
    onStep: StepReport,
    signal?: AbortSignal,
  ): Promise<Result<Difference[]>> {
    return attempt(() => this.snapshots.compareWithInstrument(snapshotId, id, { onStep, signal }));
  }

  applySnapshot(
    snapshotId: string,
    id: string,
    keys: readonly string[],
    intent: ApplyIntent,
    onStep: StepReport,
    signal?: AbortSignal,
  ): Promise<Result<AppliedSetting[]>> {
    return attempt(() => this.snapshots.apply(snapshotId, id, keys, intent, { onStep, signal }));
  }
}
