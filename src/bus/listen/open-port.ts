import { type Clock } from '../../modbus/clock';
import type { Link } from '../../modbus/link';
import { Master } from '../../modbus/master';
import type { LineSettings } from '../../model/line';
import { FIRST_LISTEN_MS } from '../bus';

/** Another master, as far as it has been heard. */
export interface OtherMaster {
  readonly line: LineSettings;
  /** Those that it asks. */
  readonly addresses: readonly number[];
}

/** An adapter's link, from its opening to its closing. It may be asked what is behind it before it has a bus. */
export class OpenPort {
  /** Once another master has been heard, each of its requests fails, and nothing is sent. */
  readonly master: Master;
  otherMaster: OtherMaster | undefined;
  lost = false;

  constructor(
    readonly link: Link,
    clock: Clock,
  ) {
    this.master = new Master(link, clock, () => (this.lost = true));
  }

  /** Sends nothing. Call it before the first request. With `expected`, it is patient, and tries those settings too. */
  async listen(line: LineSettings, expected: readonly LineSettings[] = []): Promise<void> {
    for (const each of [...expected, line]) await this.master.listen(each, FIRST_LISTEN_MS);
  }

  close(): Promise<void> {
    this.master.stop();
    return this.link.close();
  }
}
