/** Choosing an adapter. Only the page can show the chooser; the worker then opens what was chosen. */
import type { AppState, SearchDepth } from '../../model/bus-state';
import { errorDetail, fail, ok, type Problem, type Result } from '../../model/problem';
import type { Purpose } from '../../model/settings';
import { app } from '../app';
import { unlessCalibrating } from '../calibration/ask-to-end';

/** Why this page cannot use an adapter at all. */
export function serialProblem(): Problem | undefined {
  if (!window.isSecureContext) return { code: 'insecure-origin' };
  return 'serial' in navigator ? undefined : { code: 'unsupported-browser' };
}

async function askUser(): Promise<Result<SerialPort>> {
  try {
    return ok(await navigator.serial.requestPort());
  } catch (error) {
    const name = error instanceof Error ? error.name : '';
    if (name === 'NotFoundError') return fail({ code: 'chooser-dismissed' });
    return fail(
      name === 'SecurityError'
        ? { code: 'chooser-blocked' }
        : { code: 'internal', detail: errorDetail(error) },
    );
  }
}

async function grantedPorts(): Promise<SerialPort[]> {
  return navigator.serial.getPorts().catch(() => []);
}

async function open(port: Result<SerialPort>, purpose?: Purpose): Promise<Result> {
  if (!port.ok) return port;
  const ports = await grantedPorts();
  const { usbVendorId: vendorId, usbProductId: productId } = port.value.getInfo();
  // Without this promise, the browser may clear the archive when the disk runs low.
  void navigator.storage.persist();
  return app.bus.connect(
    { index: ports.indexOf(port.value), count: ports.length, vendorId, productId },
    purpose,
  );
}

/** False, with nothing to add, where a banner already says why this tab cannot have the bus. */
function begin(): boolean {
  app.notify(undefined);
  return app.state?.connection.phase !== 'other-tab' && (app.demo || serialProblem() === undefined);
}

export async function connectAdapter(purpose?: Purpose): Promise<void> {
  if (begin()) await app.report(open(await askUser(), purpose));
}

/** One adapter granted earlier needs no chooser. With none or several, the user picks. */
export async function ensureConnected(bus?: string): Promise<boolean> {
  if (!begin()) return false;
  const { connection } = app.state?.adapters.find(({ id }) => id === bus) ?? app.state ?? {};
  if (app.demo || connection?.phase === 'connected') return true;
  const [only, another] = await grantedPorts();
  return app.report(
    open(only && !another ? ok(only) : await askUser(), bus === undefined ? undefined : { bus }),
  );
}

export async function findInstruments(depth: SearchDepth, bus?: string): Promise<void> {
  if (await ensureConnected(bus)) await app.report(app.bus.search(depth, bus));
}

/** Every adapter, or only that bus's. */
export function disconnect({ instruments }: AppState, bus?: string): Promise<void> {
  const ids = instruments.flatMap(({ instrument }) =>
    instrument.bus === (bus ?? instrument.bus) ? instrument.id : [],
  );
  return unlessCalibrating(ids, 'disconnected', () => app.bus.disconnect(bus));
}
