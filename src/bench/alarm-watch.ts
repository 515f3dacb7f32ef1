import type { Clock } from '../modbus/clock';
import { DEFAULT_LOST_CONTACT_MS, type AlarmEnd, type AlarmEvent, type AlarmLimit } from '../model/alarm';
import type { LiveInstrument } from '../model/bus-state';
import { newId } from '../model/id';
import type { Instrument } from '../model/instrument';
import { errorDetail, type Problem } from '../model/problem';
import { isFault, type GapReason, type Reading } from '../model/reading';
import type { RecordStore } from '../model/record';

type Cause = Pick<AlarmEvent, 'instrument' | 'kind' | 'breach'>;

function keyOf({ instrument, kind, breach }: Cause): string {
  return `${instrument} ${kind} ${breach?.channel ?? ''}`;
}

function isOpen({ endedAt, acknowledgedAt }: AlarmEvent): boolean {
  return endedAt === undefined || acknowledgedAt === undefined;
}

/** Raises and ends alarms, and keeps their events. */
export class AlarmWatch {
  /** Set while some event could not be stored. */
  problem: Problem | undefined;
  /** The events that have not ended, or have not been acknowledged. */
  private readonly open = new Map<string, AlarmEvent>();
  private readonly active = new Map<string, AlarmEvent>();
  private readonly unsaved = new Map<string, AlarmEvent>();
  /** Since when each cause has held, while its delay runs. */
  private readonly since = new Map<string, number>();
  private saving = Promise.resolve();
  private saveWaiting = false;

  constructor(
    private readonly clock: Clock,
    private readonly store: RecordStore<AlarmEvent>,
  ) {}

  /** Newest first. */
  get events(): AlarmEvent[] {
    return [...this.open.values()].sort((a, b) => b.time - a.time);
  }

  get notStored(): AlarmEvent[] {
    return [...this.unsaved.values()];
  }

  async load(): Promise<void> {
    const stored = await this.store.few('open', isOpen);
    this.open.clear();
    this.active.clear();
    for (const event of [...stored, ...this.unsaved.values()]) this.keep(event);
  }

  /** A value taken during a calibration, a warm-up or a failure neither raises an alarm nor ends one. */
  measured(instrument: Instrument, readings: readonly Reading[]): void {
    const { id, logging } = instrument;
    this.ends(keyOf({ instrument: id, kind: 'lost-contact' }));
    for (const limit of logging?.limits ?? []) {
      const reading = readings.find(({ channel }) => channel === limit.channel);
      const usable = reading && reading.quality !== 'check' && reading.quality !== 'failure';
      for (const kind of ['high', 'low'] as const) {
        const key = keyOf(breachOf(id, limit, kind, NaN));
        this.endIfUnwatched(this.active.get(key), instrument);
        // No reading in another unit could ever end it.
        if (usable && reading.unit !== limit.unit) this.ends(key, 'unit-changed');
        // Overheard channels come one by one, and must not restart each other's delays.
        else if (reading) this.compare(id, limit, kind, usable ? reading.value : NaN);
      }
    }
  }

  /**
   * Called every second: times lost contact, and closes the alarms that nothing watches any more.
   * `elsewhere` has the ids of the instruments that are at other sites.
   */
  review(bench: readonly LiveInstrument[], elsewhere?: ReadonlySet<string>): void {
    const byId = new Map(bench.map((live) => [live.instrument.id, live]));
    for (const event of [...this.active.values()]) {
      const live = byId.get(event.instrument);
      if (elsewhere?.has(event.instrument)) this.ends(keyOf(event), 'left-site');
      else this.endIfUnwatched(event, live?.instrument, live?.gap);
    }
    const running = new Set<string>();
    for (const { instrument, gap, underTest } of bench.filter((live) => live.instrument.state === 'active')) {
      const { lostContactMs = DEFAULT_LOST_CONTACT_MS, limits = [] } = instrument.logging ?? {};
      // A delay must be made up of readings, not of the silence between two.
      for (const limit of gap ? [] : limits) {
        for (const kind of (['high', 'low'] as const).filter((each) => limit[each] !== undefined))
          running.add(keyOf(breachOf(instrument.id, limit, kind, NaN)));
      }
      const unread = gap !== undefined && (isFault(gap) || gap === 'crashed');
      if (lostContactMs === 0 || !unread || underTest || instrument.inService) continue;
      const lost: Cause = { instrument: instrument.id, kind: 'lost-contact' };
      running.add(keyOf(lost));
      this.holds(lost, lostContactMs);
    }
    for (const key of this.since.keys()) if (!running.has(key)) this.since.delete(key);
    if (this.problem) void this.save();
  }

  /** Resolves once that is stored, or has failed to be. */
  acknowledge(ids: readonly string[]): Promise<void> {
    const acknowledgedAt = this.clock.wallTime();
    for (const event of ids.map((id) => this.open.get(id))) {
      if (event && event.acknowledgedAt === undefined) this.update({ ...event, acknowledgedAt });
    }
    return this.saving;
  }

  /** Stores the open events again, after the archive was erased. */
  storeAgain(): Promise<void> {
    for (const event of this.open.values()) this.unsaved.set(event.id, event);
    return this.save();
  }

  /** Stores what has changed, in one transaction. Calls made during a slow one share the next. Never rejects. */
  save(): Promise<void> {
    if (this.saveWaiting) return this.saving;
    this.saveWaiting = true;
    return (this.saving = this.saving.then(async () => {
      this.saveWaiting = false;
      const events = this.notStored;
      try {
        if (events.length > 0) await this.store.putAll(events);
        for (const event of events) if (this.unsaved.get(event.id) === event) this.unsaved.delete(event.id);
        this.problem = undefined;
      } catch (error) {
        this.problem = { code: 'storage-failed', detail: errorDetail(error) };
      }
    }));
  }

  private endIfUnwatched(event: AlarmEvent | undefined, instrument?: Instrument, gap?: GapReason): void {
    const reason = event && whyUnwatched(event, instrument, gap);
    if (reason) this.ends(keyOf(event), reason);
  }

  private compare(instrument: string, limit: AlarmLimit, kind: 'high' | 'low', value: number): void {
    const bound = limit[kind];
    if (bound === undefined) return;
    const cause = breachOf(instrument, limit, kind, value);
    const excess = kind === 'high' ? value - bound : bound - value;
    if (excess > 0) this.holds(cause, limit.delayMs);
    // The tolerance is for binary arithmetic: 8 - 7.9 is a hair under 0.1.
    else if (excess <= -limit.hysteresis * (1 - 1e-9)) this.ends(keyOf(cause));
    else this.since.delete(keyOf(cause));
  }

  private holds(cause: Cause, delayMs: number): void {
    const key = keyOf(cause);
    const since = this.since.get(key) ?? this.clock.now();
    this.since.set(key, since);
    if (this.active.has(key) || this.clock.now() - since < delayMs) return;
    // Contact has been lost since the delay began. A limit's event is of the reading that raised it.
    const time =
      this.clock.wallTime() - (cause.kind === 'lost-contact' ? Math.round(this.clock.now() - since) : 0);
    this.update({ ...cause, id: newId(), time, updatedAt: 0 });
  }

  private ends(key: string, endedBy?: AlarmEnd): void {
    this.since.delete(key);
    const event = this.active.get(key);
    if (event) this.update({ ...event, endedAt: this.clock.wallTime(), ...(endedBy && { endedBy }) });
  }

  private update(changed: AlarmEvent): void {
    // The later copy wins a merge, also if the clock was set back.
    const event = { ...changed, updatedAt: Math.max(this.clock.wallTime(), changed.updatedAt + 1) };
    this.keep(event);
    this.unsaved.set(event.id, event);
    void this.save();
  }

  private keep(event: AlarmEvent): void {
    if (event.endedAt === undefined) this.active.set(keyOf(event), event);
    else if (this.active.get(keyOf(event))?.id === event.id) this.active.delete(keyOf(event));
    if (isOpen(event)) this.open.set(event.id, event);
    else this.open.delete(event.id);
  }
}

/** A restart of the app, or of the computer, is no reason: it neither brings contact back nor moves a value. */
function whyUnwatched(
  { kind, breach }: AlarmEvent,
  instrument: Instrument | undefined,
  gap: GapReason | undefined,
): AlarmEnd | undefined {
  if (!instrument) return 'removed';
  if (instrument.state !== 'active') return instrument.state;
  if (kind === 'lost-contact') {
    if (instrument.logging?.lostContactMs === 0) return 'turned-off';
    return gap === 'disconnected' || gap === 'left-site' ? gap : undefined;
  }
  const limit = instrument.logging?.limits?.find(({ channel }) => channel === breach?.channel);
  if (limit?.[kind] === undefined) return 'turned-off';
  return limit[kind] === breach?.limit && limit.unit === breach.unit ? undefined : 'limit-changed';
}

function breachOf(instrument: string, limit: AlarmLimit, kind: 'high' | 'low', value: number): Cause {
  return {
    instrument,
    kind,
    breach: { channel: limit.channel, limit: limit[kind] ?? NaN, value, unit: limit.unit },
  };
}
