import type { Clock } from '../../modbus/clock';
import type { Bus } from '../bus';
import type { OpenPort } from './open-port';

/** About one exchange of another master's. */
const SUSPICIOUS_BYTES = 16;
/** After a look that found nothing, it was noise, and is not looked into again for this long. */
const REST_MS = 600_000;

/**
 * A master at other line settings sounds like noise. While none of the line's instruments answers, there is nothing
 * to lose by stopping to listen for it.
 */
export class Suspicion {
  private bytes = 0;
  private restsUntil = -Infinity;

  constructor(
    private readonly port: OpenPort,
    private readonly bus: Bus,
    private readonly clock: Clock,
  ) {}

  unreadable(bytes: number): void {
    const { port, bus, clock } = this;
    if (port.shares || clock.now() < this.restsUntil) return;
    const answers = (): boolean => bus.entries.present.some(({ id }) => bus.station(id).isLive);
    this.bytes = answers() ? 0 : this.bytes + bytes;
    if (this.bytes < SUSPICIOUS_BYTES) return;
    this.bytes = 0;
    this.restsUntil = clock.now() + REST_MS;
    void bus.command(async () => {
      if (!answers()) await port.search(bus.firstLine);
    });
  }
}
