import type { Clock } from '../../modbus/clock';
import { compatibleLines } from '../../model/line';
import type { LineUse, Listening } from '../../model/listening';
import { ProblemError } from '../../model/problem';
import type { GapReason } from '../../model/reading';
import type { Bus } from '../bus';
import type { BusHost } from '../host';
import { listenKit } from './listen-kit';
import type { Listener } from './listener';
import type { OpenPort } from './open-port';
import { MasterPresence } from './presence';

/** Everything that lasts as long as one port does. */
interface Attachment {
  readonly port: OpenPort;
  readonly presence: MasterPresence;
  readonly lose: () => void;
  readonly leave: () => void;
  /** What it is doing. Nothing while the last role is being left. */
  role?: 'master' | 'yield' | 'never';
  listener?: Listener;
  stopFollowing?: () => void;
}

const FOLLOW_MS = 1000;
/** Shorter pauses decide nothing, and are not worth storing. */
const NOTABLE_PAUSE_MS = 500;

/** Decides whether Probebook is the master of one bus, or only listens there. */
export class LineRole {
  private attachment: Attachment | undefined;
  /** Until the roles that were left have ended. */
  private leaving: Promise<unknown> | undefined;

  constructor(
    private readonly bus: Bus,
    readonly clock: Clock,
    private readonly host: BusHost,
  ) {}

  get state(): Listening | undefined {
    const use = this.host.lineUse();
    return use && { sending: use.sending, hearing: this.attachment?.listener?.state };
  }

  /** The user's choice, with or without a port. With none, it sends until it hears another master. */
  async choose(sending: 'never' | 'always' | undefined): Promise<void> {
    const { attachment, bus, host } = this;
    const calibrates =
      attachment?.role === 'master' && bus.entries.present.some(({ id }) => bus.station(id).underTest);
    if (sending === 'never' && calibrates) throw new ProblemError({ code: 'under-calibration' });
    const use = host.lineUse();
    const isThere = attachment?.presence.isGone(this.clock.now()) === false;
    const next = sending ?? (isThere ? 'yield' : undefined);
    await this.keep(next && { ...use, sending: next });
  }

  /** If the port is lost, it detaches itself and then calls `onLost`. */
  attach(port: OpenPort, onLost: () => void): void {
    const use = this.host.lineUse();
    const { Suspicion } = listenKit.parts;
    const suspicion = new Suspicion(port, this.bus, this.clock);
    const attachment: Attachment = {
      port,
      presence: new MasterPresence(this.clock.now(), use?.pauseMs),
      lose: () => {
        if (this.attachment === attachment) void this.detach('port-lost').then(onLost);
      },
      leave: port.gate.add({
        request: (_address, certain, request) => certain && this.heard(attachment, request),
        sending: () => this.follow(),
        unreadable: (bytes) => suspicion.unreadable(bytes),
        lost: () => attachment.lose(),
      }),
    };
    this.attachment = attachment;
    if (use?.sending === 'yield') attachment.presence.unwatched(this.clock.now());
    if (port.otherMaster) this.heard(attachment);
    this.keepFollowing(attachment);
    if (port.lost) attachment.lose();
  }

  /** Resolves when nothing more will be sent or logged. Closing the port is up to whoever opened it. */
  async detach(reason: GapReason): Promise<void> {
    const { attachment } = this;
    this.attachment = undefined;
    if (attachment) {
      attachment.leave();
      attachment.stopFollowing?.();
      attachment.port.stopListening();
      this.leaveRole(attachment, reason);
    }
    this.bus.refusal = { code: 'not-connected' };
    await Promise.all([this.bus.detach(reason), this.leaving]);
  }

  private heard({ port, presence }: Attachment, request?: Uint8Array): void {
    presence.heard(this.clock.now(), request);
    const use = this.host.lineUse();
    const line = port.otherMaster?.line ?? use?.line;
    const pauseMs = Math.round(presence.pauseMs ?? 0);
    const keptMs = use?.pauseMs ?? 0;
    const samePace = Math.abs(pauseMs - keptMs) <= Math.max(keptMs / 4, NOTABLE_PAUSE_MS);
    if (use?.line && line && compatibleLines(use.line, line) && samePace) return;
    void this.keep({ sending: use?.sending ?? 'yield', line, ...(pauseMs > 0 && { pauseMs }) });
  }

  /** A restore can change the line's use too. */
  private keepFollowing(attachment: Attachment): void {
    attachment.stopFollowing = this.clock.after(FOLLOW_MS, () => this.keepFollowing(attachment));
    this.follow();
  }

  /** It is in force before it is stored. */
  private keep(use: LineUse | undefined): Promise<void> {
    const stored = this.host.keepLineUse(use);
    this.follow();
    return stored;
  }

  /** Takes the role that the line's use calls for. Silence begins at once, and sending only when all else has ended. */
  private follow(): void {
    const { attachment, bus } = this;
    if (!attachment) return;
    const { port } = attachment;
    const use = this.host.lineUse();
    const role = use?.sending === 'yield' || use?.sending === 'never' ? use.sending : 'master';
    port.shares = use?.sending === 'always';
    if (role === attachment.role) return;

    const reason = role === 'never' ? 'listening' : 'other-master';
    if (role !== 'master') {
      port.silence();
      if (attachment.role === 'master') port.stopListening();
      bus.refusal = { code: 'listening-only' };
    }
    if (attachment.role === 'master' || attachment.role === 'never' || role === 'master')
      this.leaveRole(attachment, attachment.role === 'never' && role === 'master' ? 'listening' : reason);
    if (this.leaving) return;

    attachment.role = role;
    if (role === 'master') this.lead(attachment);
    else {
      const listener = (attachment.listener ??= this.listen(attachment));
      if (role === 'yield') this.markGaps('other-master');
      else {
        listener.startLogging();
        bus.forgetSearch();
      }
    }
    this.host.changed();
  }

  private lead({ port, lose }: Attachment): void {
    const { bus } = this;
    bus.refusal = { code: 'not-connected' };
    if (port.gate.silent) {
      port.speak();
      if (!port.shares) void port.listen(bus.firstLine);
    }
    bus.attach(port.master, lose);
  }

  private listen({ port, presence }: Attachment): Listener {
    const { bus, clock, host } = this;
    const home = port.otherMaster?.line ?? host.lineUse()?.line ?? bus.firstLine;
    const { Listener } = listenKit.parts;
    const listener = new Listener(port.gate, home, bus, clock, host, (wasAway) => {
      if (this.attachment?.listener !== listener || this.attachment.role !== 'yield') return;
      if (wasAway) presence.unwatched(clock.now());
      this.markGaps('other-master');
      if (presence.isGone(clock.now())) void this.keep(undefined);
    });
    bus.overheardPeriodMs = (id) => listener.periodMs(id);
    return listener;
  }

  private leaveRole(attachment: Attachment, reason: GapReason): void {
    const { role, listener } = attachment;
    attachment.role = attachment.listener = undefined;
    this.bus.overheardPeriodMs = undefined;
    if (role !== 'master' && role !== 'never' && !this.attachment) this.markGaps(reason);
    if (!role) return;
    const ended = role === 'master' ? this.bus.detach(reason) : listener?.stop(reason);
    const leaving = Promise.allSettled([this.leaving, ended]).then(() => {
      if (this.leaving === leaving) this.leaving = undefined;
      this.follow();
      this.host.changed();
    });
    this.leaving = leaving;
  }

  private markGaps(reason: GapReason): void {
    const { bus } = this;
    for (const { id, state, model } of bus.entries.present) {
      const station = bus.station(id);
      if (state === 'active' && bus.catalogue.driverFor(model) && station.gap !== reason)
        station.interrupt(this.clock.wallTime(), reason);
    }
  }
}
