import { mkdir, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Adapter } from './adapter';

/** Every adapter claims to be an FTDI FT232R, so two of them differ only in their serial numbers. */
const USB_IDS = { usbVendorId: 0x0403, usbProductId: 0x6001 } as const;

const MODEL = 'Bench';

const hex4 = (id: number) => id.toString(16).padStart(4, '0');

/** Chromium lists only what udev calls a serial port. A private tree also hides the computer's real ports. */
export async function writeUdevTree(folder: string, adapters: readonly Adapter[]): Promise<void> {
  await mkdir(join(folder, 'sys/bus'), { recursive: true });
  await mkdir(join(folder, 'sys/class/tty'), { recursive: true });
  for (const [index, { path, serialNumber }] of adapters.entries()) {
    const name = `ttyUSB${index}`;
    const device = join(folder, 'sys/devices/usb', name);
    const properties = [
      // The first built-in port's numbers for all: Chromium wants a serial driver's, and it may own no others.
      'MAJOR=4',
      'MINOR=64',
      `DEVNAME=${path}`,
      `ID_VENDOR_ID=${hex4(USB_IDS.usbVendorId)}`,
      `ID_MODEL_ID=${hex4(USB_IDS.usbProductId)}`,
      `ID_MODEL_ENC=${MODEL}`,
      `ID_SERIAL_SHORT=${serialNumber}`,
    ];
    await mkdir(device, { recursive: true });
    await writeFile(join(device, 'uevent'), `${properties.join('\n')}\n`);
    await symlink('../../../class/tty', join(device, 'subsystem'));
    await symlink(`../../devices/usb/${name}`, join(folder, 'sys/class/tty', name));
  }
}

/** Writes into a new profile what the chooser would have, since that cannot be driven headless. */
export async function grantAdapters(
  profile: string,
  origin: string,
  adapters: readonly Adapter[],
): Promise<void> {
  const chosen = adapters.map(({ serialNumber }) => ({
    name: MODEL,
    vendor_id: USB_IDS.usbVendorId,
    product_id: USB_IDS.usbProductId,
    serial_number: serialNumber,
  }));
  const exceptions = { serial_chooser_data: { [`${origin},*`]: { setting: { 'chosen-objects': chosen } } } };
  await mkdir(join(profile, 'Default'), { recursive: true });
  await writeFile(
    join(profile, 'Default/Preferences'),
    JSON.stringify({ profile: { content_settings: { exceptions } } }),
  );
}
