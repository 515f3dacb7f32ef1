import { checkedName } from '../../bench/entries';
import type { Access, Setting } from '../../instruments/configuration';
import { sleep } from '../../modbus/clock';
import { newId } from '../../model/id';
import { attempt, ProblemError } from '../../model/problem';
import type { RecordStore } from '../../model/record';
import type { WriteIntent, WriteReport } from '../../model/setting';
import type {
  AppliedSetting,
  Difference,
  SavedSetting,
  SavedSettings,
  SettingsSnapshot,
} from '../../model/snapshot';
import { checkField } from '../../rules/fields';
import { damagedField } from '../../storage/formats/upgrade';
import { configurationOf, type InstrumentSettings, type SettingsContext } from './instrument-settings';
import { parseSnapshot, snapshotFile, type SnapshotContent } from './snapshot-file';
import { differences, isSaved, sameSetting, sameUnits, saved } from './snapshot-values';
import { stored } from './stored';

/** Told before each step. */
export type StepReport = (done: number, total: number) => void;

/** An abort takes effect between two steps. */
interface StepControl {
  readonly onStep: StepReport;
  readonly signal: AbortSignal | undefined;
}

/** The user's consent to all the writes of one application. `passwords` is by operator level. */
export type ApplyIntent = Pick<WriteIntent, 'operator' | 'dangerAccepted' | 'sameUnit'> & {
  readonly passwords?: Readonly<Record<string, number>>;
};

/** Reads and writes go ahead of polling, so they leave it a turn between them. */
const POLLING_TURN_MS = 10;

/** Saves, compares and applies snapshots. Throws `ProblemError`. */
export class Snapshots {
  private readonly shelf: RecordStore<SettingsSnapshot>;

  constructor(
    private readonly context: SettingsContext,
    private readonly settings: InstrumentSettings,
  ) {
    this.shelf = context.records('snapshots');
  }

  /** Newest first. */
  async list(model: string): Promise<SettingsSnapshot[]> {
    return (await stored(this.shelf.between()))
      .filter((each) => each.model === model && !damagedField('snapshots', each))
      .reverse();
  }

  async take(id: string, typedName: string, control: StepControl): Promise<SettingsSnapshot> {
    const name = checkedName(typedName, []);
    const time = this.context.clock.wallTime();
    const settings = await this.readAll(id, control);
    if (Object.keys(settings).length === 0) throw new ProblemError({ code: 'setting-unavailable' });
    const { model, serial, firmware, name: from } = this.settings.instrument(id);
    return this.put({ name, model, time, source: { name: from, serial, firmware }, settings });
  }

  async delete(snapshotId: string): Promise<void> {
    await stored(this.shelf.delete(snapshotId));
  }

  async export(snapshotId: string): Promise<string> {
    return snapshotFile(await this.get(snapshotId));
  }

  /** A snapshot that is here already is not added again. */
  async import(model: string, bytes: Uint8Array): Promise<SettingsSnapshot> {
    const content = parseSnapshot(
      bytes,
      model,
      (await configurationOf(this.context.bench.catalogue, model)).settings,
    );
    const file = snapshotFile(content);
    return (await this.list(model)).find((each) => snapshotFile(each) === file) ?? this.put(content);
  }

  async compareWithSnapshot(snapshotId: string, otherId: string): Promise<Difference[]> {
    const { model, settings } = await this.get(snapshotId);
    return differences(
      (await configurationOf(this.context.bench.catalogue, model)).settings,
      settings,
      (await this.get(otherId, model)).settings,
    );
  }

  async compareWithInstrument(snapshotId: string, id: string, control: StepControl): Promise<Difference[]> {
    const { model, settings } = await this.get(snapshotId, this.settings.instrument(id).model);
    return differences(
      (await configurationOf(this.context.bench.catalogue, model)).settings,
      settings,
      await this.readAll(id, control),
    );
  }

  /** Writes the chosen settings in the manual's order. It stops at the first that fails: later ones may build on it. */
  async apply(
    snapshotId: string,
    id: string,
    keys: readonly string[],
    intent: ApplyIntent,
    control: StepControl,
  ): Promise<AppliedSetting[]> {
    const { model, settings } = await this.get(snapshotId, this.settings.instrument(id).model);
    const configuration = await configurationOf(this.context.bench.catalogue, model);
    const chosen = configuration.settings.flatMap((setting) => {
      const wanted = settings[setting.key];
      return wanted && setting.copied && keys.includes(setting.key) ? [{ setting, wanted }] : [];
    });
    const refused =
      configuration.access && chosen.length > 1
        ? await this.checkPasswords(
            id,
            configuration.access,
            chosen.map(({ setting }) => setting),
            intent,
          )
        : undefined;
    if (refused) return [refused];
    const steps: AppliedSetting[] = [];
    for (const { setting, wanted } of chosen) {
      if (!(await this.goOn(control, steps.length, chosen.length))) break;
      // The user's word that it is the same unit does not outlast a later loss of contact.
      const sameUnit = intent.sameUnit === true && steps.every(({ result }) => !result.ok);
      const result = await attempt(() => this.applyOne(id, setting, wanted, { ...intent, sameUnit }));
      steps.push({ key: setting.key, result });
      const outcome = result.ok ? result.value.record.outcome : result.problem.code;
      if (!['verified', 'unverified', 'already-set'].includes(outcome)) break;
    }
    return steps;
  }

  /** Tries each password before anything is set. A failure is reported for the first setting that needs it. */
  private async checkPasswords(
    id: string,
    access: Access,
    settings: readonly Setting[],
    { passwords, ...intent }: ApplyIntent,
  ): Promise<AppliedSetting | undefined> {
    const open = new Set(access.levels.slice(0, 1));
    for (const { key, write } of settings) {
      const level = write?.level;
      if (level === undefined || open.has(level)) continue;
      const result = await attempt(() =>
        this.settings.checkPassword(id, access, level, {
          ...intent,
          values: {},
          password: passwords?.[level],
        }),
      );
      if (!result.ok || result.value.record.outcome !== 'verified') return { key, result };
      open.add(level);
    }
    return undefined;
  }

  private async applyOne(
    id: string,
    setting: Setting,
    wanted: SavedSetting,
    { passwords, ...intent }: ApplyIntent,
  ): Promise<WriteReport> {
    const state = await this.settings.read(id, setting.key);
    const now = saved(setting, state);
    if (!now) throw new ProblemError({ code: 'setting-unavailable' });
    if (!sameUnits(wanted, now)) throw new ProblemError({ code: 'snapshot-unit-differs' });
    if (sameSetting(wanted, now)) throw new ProblemError({ code: 'already-set' });
    const fields = (state?.fields ?? setting.fields).filter(({ readOnly }) => !readOnly);
    if (!fields.every((field) => checkField(field, wanted.values[field.key]).ok))
      throw new ProblemError({ code: 'snapshot-not-accepted' });
    const password = passwords?.[setting.write?.level ?? ''];
    return this.settings.write(id, setting.key, {
      ...intent,
      password,
      values: wanted.values,
      shown: state?.values,
    });
  }

  /** All or nothing: a snapshot with a setting missing would pass for a whole one. */
  private async readAll(id: string, control: StepControl): Promise<SavedSettings> {
    const instrument = this.settings.instrument(id);
    const settings = (await configurationOf(this.context.bench.catalogue, instrument.model)).settings.filter(
      (setting) => isSaved(setting) && setting.offered?.(instrument) !== false,
    );
    const all: Record<string, SavedSetting> = {};
    for (const [index, setting] of settings.entries()) {
      if (!(await this.goOn(control, index, settings.length))) throw new ProblemError({ code: 'cancelled' });
      const values = saved(setting, await this.settings.read(id, setting.key));
      if (values) all[setting.key] = values;
    }
    return all;
  }

  private async goOn({ onStep, signal }: StepControl, done: number, total: number): Promise<boolean> {
    await sleep(this.context.clock, POLLING_TURN_MS);
    onStep(done, total);
    return !signal?.aborted;
  }

  private async get(snapshotId: string, model?: string): Promise<SettingsSnapshot> {
    const snapshot = await stored(this.shelf.get(snapshotId));
    if (!snapshot) throw new ProblemError({ code: 'snapshot-missing' });
    if (model !== undefined && snapshot.model !== model)
      throw new ProblemError({ code: 'snapshot-other-model', model: snapshot.model });
    return snapshot;
  }

  private async put(content: SnapshotContent): Promise<SettingsSnapshot> {
    const snapshot = { ...content, id: newId(), updatedAt: this.context.clock.wallTime() };
    await stored(this.shelf.put(snapshot));
    return snapshot;
  }
}
