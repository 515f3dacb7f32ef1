import type { Device } from '../../instruments/device';

/**
 * The last read of an identification, which is the serial number's, and what it gave. Repeating that one read
 * shows that the instrument is still the same, at a fraction of the cost of identifying it again.
 */
export class Fingerprint {
  private last: { readonly start: number; readonly count: number; readonly bytes: string } | undefined;

  /** The same device, noting what is read from it. */
  watching(device: Device): Device {
    const noting =
      <T extends { bytes: Uint8Array } | undefined>(read: (start: number, count: number) => Promise<T>) =>
      async (start: number, count: number): Promise<T> => {
        const registers = await read(start, count);
        if (registers) this.last = { start, count, bytes: registers.bytes.join() };
        return registers;
      };
    return {
      ...device,
      read: noting((start, count) => device.read(start, count)),
      readIfPresent: noting((start, count) => device.readIfPresent(start, count)),
    };
  }

  async matches(device: Device): Promise<boolean> {
    const { last } = this;
    return (
      last !== undefined && (await device.readIfPresent(last.start, last.count))?.bytes.join() === last.bytes
    );
  }
}
