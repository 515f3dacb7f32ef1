/** What the backup of one site holds. Nothing in it may tell of another site. */
import { omit, pick } from 'es-toolkit';
import type { Instrument } from '../../model/instrument';
import type { StoredRecord } from '../../model/record';
import type { RecordKind } from '../../model/record-kinds';
import { modelOfMap } from '../../model/register-map';
import type { Review } from '../../model/review';
import type { BusSettings } from '../../model/settings';
import type { Site } from '../../model/site';
import type { SettingsSnapshot } from '../../model/snapshot';
import { isImported, modelInFiles } from '../../rules/imported-entries';
import { tagAt } from '../../rules/names';
import { rulesId } from '../../rules/review-criteria';
import { selectedRanges } from '../../rules/site-ranges';
import { hasBeenAt, siteAt, siteOf } from '../../rules/sites';
import { withWhereabouts } from '../../rules/sojourns';
import { withIds, type InstrumentIds } from '../../storage/formats/instrument-ids';
import { damagedField } from '../../storage/formats/upgrade';
import { firstBusOf } from '../../storage/intake/sites-here';
import { isReadable, outlineOf } from '../../storage/records/store';

const labelKey = (label: { kind: string; maker: string; lot: string; expiry: string }): string =>
  JSON.stringify([label.kind, label.maker, label.lot, label.expiry]);

export class SiteShare {
  /** Those that are or have been at the site. */
  private readonly entries: ReadonlyMap<string, Instrument>;
  private readonly labels = new Set<string>();
  private readonly calibrations = new Set<string>();
  /** The ids of the criteria that its corrections are graded by. */
  private readonly graded = new Set<string>();

  constructor(
    readonly site: Site,
    private readonly all: readonly Instrument[],
    private readonly aliases: InstrumentIds,
    calibrations: readonly StoredRecord[],
    reviews: readonly Review[],
  ) {
    this.entries = new Map(all.filter((it) => hasBeenAt(it, site.id)).map((it) => [it.id, it]));
    for (const review of reviews)
      if (review.kind === 'correction' && this.has('reviews', review))
        this.graded.add(rulesId(review.channel, review.unit));
    for (const record of calibrations) {
      if (!isReadable('calibrations', record) || damagedField('calibrations', record) !== undefined) continue;
      if (!this.entries.has(record.instrument)) continue;
      this.calibrations.add(record.id);
      for (const { standard } of record.points) this.labels.add(labelKey(standard));
    }
  }

  /** Whether the instrument was at the site then. */
  covers(instrument: string, time: number): boolean {
    const entry = this.entries.get(instrument);
    return entry !== undefined && siteAt(entry, time) === this.site.id;
  }

  /** Whether it was at the site at some time in the range. */
  private touches(instrument: string, from: number, to: number): boolean {
    return (
      selectedRanges({ site: this.site.id, from, to }, this.entries.get(instrument), [this.site]).length > 0
    );
  }

  /** As if it had never been anywhere else. One that has gone on is off the bench. */
  entry(id: string): Instrument | undefined {
    const entry = this.entries.get(id);
    if (!entry) return undefined;
    const { site } = this;
    const { name, fileName, doubt, handovers, unproven, options } = entry;
    const rivals = doubt?.of.filter((each) => this.entries.has(each)) ?? [];
    const bare = omit(entry, ['fileName', 'doubt', 'handovers']);
    return {
      ...withWhereabouts(bare, { site: site.id }),
      ...(fileName !== undefined && tagAt(site.name, fileName) === name && { fileName }),
      ...(doubt && rivals.length > 0 && { doubt: { ...doubt, of: rivals } }),
      ...(handovers && { handovers: handovers.filter(({ to }) => this.entries.has(to)) }),
      ...(unproven?.rivals && {
        unproven: { ...unproven, rivals: unproven.rivals.filter((bus) => site.buses.includes(bus)) },
      }),
      // An imported entry keeps the names that its file gave.
      ...(isImported(entry) && entry.stays && { options: { ...options, name, site: site.name } }),
      ...(siteOf(entry) !== site.id && { state: 'removed', bus: firstBusOf(site) }),
    };
  }

  settings({ lineUses = {} }: Partial<BusSettings>): Partial<BusSettings> {
    return {
      lineUses: pick(
        lineUses,
        this.site.buses.filter((bus) => bus in lineUses),
      ),
    };
  }

  /** Notes and runs belong to no site, so they stay behind. A seal goes with its record. */
  has(kind: RecordKind, record: StoredRecord): boolean {
    const { id, time, instrument = '', endsCalibration } = outlineOf(withIds(kind, record, this.aliases));
    switch (kind) {
      case 'sites':
        return id === this.site.id;
      case 'maps':
        return [...this.entries.values()].some((entry) => modelInFiles(entry) === modelOfMap(id));
      case 'calibrations':
        return this.entries.has(instrument);
      case 'changes':
        // Without these, a calibration would seem to be in force after it has ended.
        return endsCalibration ? this.entries.has(instrument) : this.covers(instrument, time);
      case 'alarms':
        return this.covers(instrument, time);
      case 'reviews':
        return isReadable(kind, record)
          ? this.touches(instrument, time, record.until)
          : this.covers(instrument, time);
      case 'visits':
        return (
          isReadable(kind, record) &&
          damagedField(kind, record) === undefined &&
          record.channels.length > 0 &&
          [...record.channels, ...(record.probes ?? [])].every((each) => this.covers(each.instrument, time))
        );
      case 'criteria':
        return this.graded.has(id);
      case 'standards':
        return isReadable(kind, record) && this.labels.has(labelKey(record));
      case 'methods':
        return (
          isReadable(kind, record) &&
          damagedField(kind, record) === undefined &&
          record.instruments.length > 0 &&
          record.instruments.every((each) => this.entries.has(each))
        );
      case 'snapshots':
        return (
          isReadable(kind, record) && damagedField(kind, record) === undefined && this.isSourceOf(record)
        );
      case 'approvals':
        return isReadable(kind, record) && this.calibrations.has(record.record);
      case 'chains':
      case 'seals':
      case 'notes':
      case 'runs':
        return false;
    }
  }

  /** The entry no longer says where it was, and a certificate must not name this site for another. */
  record(kind: RecordKind, record: StoredRecord): object {
    const isOurs =
      kind !== 'calibrations' || !isReadable(kind, record) || this.covers(record.instrument, record.time);
    return isOurs ? record : { ...record, offSite: true };
  }

  /** A snapshot only names its instrument, so all that it could be of must have been at the site. */
  private isSourceOf({ model, source: { name, serial }, time }: SettingsSnapshot): boolean {
    const sources = this.all.filter(
      (it) => it.model === model && it.serial === serial && (serial !== undefined || it.name === name),
    );
    return sources.length > 0 && sources.every(({ id }) => this.covers(id, time));
  }
}
