import type { Link } from '../../modbus/link';
import type { LineSettings } from '../../model/line';
import { fail, ok, type Result } from '../../model/problem';
import type { AdapterKind, PortChoice } from '../../model/settings';
import { grantedPorts, kindOf } from '../../serial/ports';
import { SerialLink } from '../../serial/serial-link';

/** An adapter that the user has allowed. It stays the same object for as long as the browser can tell. */
export interface Adapter {
  readonly kind: AdapterKind;
  /** Only the demo's know which bus they are on. */
  readonly bus?: string;
  open(line: LineSettings): Promise<Result<Link>>;
}

/** Where links come from: Web Serial, or the demo, which has an adapter for each of the buses named. */
export type Adapters = (buses: readonly string[]) => Promise<readonly Adapter[]>;

export function sameKind(a: AdapterKind, b: AdapterKind): boolean {
  return a.vendorId === b.vendorId && a.productId === b.productId;
}

/** A port cannot be passed to a worker, but page and worker list the granted ones in the same order. */
export function chosenAmong(granted: readonly Adapter[], choice: PortChoice): Result<Adapter> {
  const adapter = granted[choice.index];
  const isIt = adapter && granted.length === choice.count && sameKind(adapter.kind, choice);
  return isIt ? ok(adapter) : fail({ code: 'adapter-missing' });
}

export function serialAdapters(): Adapters {
  const known = new WeakMap<SerialPort, Adapter>();
  const adapterOf = (port: SerialPort): Adapter => ({
    kind: kindOf(port),
    async open(line) {
      const link = new SerialLink(port);
      const opened = await link.open(line);
      return opened.ok ? ok(link) : opened;
    },
  });
  return async () =>
    (await grantedPorts()).map((port) => {
      const adapter = known.get(port) ?? adapterOf(port);
      known.set(port, adapter);
      return adapter;
    });
}
