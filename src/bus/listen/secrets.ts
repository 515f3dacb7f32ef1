/** Keeps another master's passwords off the screen and out of the store. */
import type { RegisterName } from '../../instruments/configuration';
import { hexBytes } from '../../modbus/codec';
import { wordAt, writeIn } from '../../modbus/listen/frames';
import { maskedHex } from '../writes/mask';

export function writesSecret(request: Uint8Array, secrets: readonly RegisterName[]): boolean {
  const written = writeIn(request);
  return (
    written?.function === 3 &&
    secrets.some(
      ({ start, count, secret }) =>
        secret && start < written.start + written.count && written.start < start + count,
    )
  );
}

export function requestHex(request: Uint8Array, secrets: readonly RegisterName[]): string {
  return writesSecret(request, secrets) ? maskedHex(request, request[1] === 16 ? 7 : 4) : hexBytes(request);
}

/** Bytes that are no intact frame may be a damaged write. They are hidden from where one might begin. */
export function looseHex(bytes: Uint8Array, secrets: readonly RegisterName[]): string {
  const isSecretAt = (at: number): boolean =>
    secrets.some(
      ({ start, count, secret }) => secret && wordAt(bytes, at) >= start && wordAt(bytes, at) < start + count,
    );
  // With its register damaged, a write still shows by its function, and by a byte count that agrees with its count.
  const isWriteAt = (at: number): boolean =>
    bytes[at] === 16 && wordAt(bytes, at + 3) > 0 && bytes[at + 5] === 2 * wordAt(bytes, at + 3);
  const at = bytes.findIndex((_, index) => isSecretAt(index) || isWriteAt(index));
  return at < 0 ? hexBytes(bytes) : maskedHex(bytes, at + 2);
}
