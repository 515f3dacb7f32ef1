import type { Clock } from '../../modbus/clock';
import type { Listening } from '../../model/listening';
import type { GapReason } from '../../model/reading';
import type { Bus } from '../bus';
import type { BusHost } from '../host';
import type { OpenPort } from './open-port';

/** Decides whether Probebook is the master of one bus, or only listens there. */
export class LineRole {
  constructor(
    private readonly bus: Bus,
    readonly clock: Clock,
    private readonly host: BusHost,
  ) {}

  get state(): Listening | undefined {
    return this.host.lineUse();
  }

  /** The user's choice, with or without a port. With none, it sends until it hears another master. */
  choose(sending: 'never' | 'always' | undefined): Promise<void> {
    return this.host.keepLineUse(sending && { ...this.host.lineUse(), sending });
  }

  /** If the port is lost, it detaches itself and then calls `onLost`. */
  attach(port: OpenPort, onLost: () => void): void {
    this.bus.attach(port.master, onLost);
  }

  /** Resolves when nothing more will be sent or logged. Closing the port is up to whoever opened it. */
  detach(reason: GapReason): Promise<void> {
    return this.bus.detach(reason);
  }
}
