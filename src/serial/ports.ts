import type { AdapterKind } from '../model/settings';

/** Empty in a browser without Web Serial. */
export async function grantedPorts(): Promise<SerialPort[]> {
  return 'serial' in navigator ? navigator.serial.getPorts().catch(() => []) : [];
}

export function kindOf(port: SerialPort): AdapterKind {
  const { usbVendorId: vendorId, usbProductId: productId } = port.getInfo();
  return { vendorId, productId };
}
