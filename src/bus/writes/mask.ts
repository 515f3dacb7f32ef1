import type { RegisterName } from '../../instruments/configuration';
import { hexBytes } from '../../modbus/codec';
import type { Request } from '../../modbus/request';

/** The registers or coils that a request reads or writes. */
export function spanOf({ pdu }: Request): { start: number; count: number } {
  const [code, startHigh = 0, startLow = 0, countHigh = 0, countLow = 0] = pdu;
  return {
    start: (startHigh << 8) | startLow,
    count: code === 5 || code === 6 ? 1 : (countHigh << 8) | countLow,
  };
}

export function namesIn(request: Request, registers: readonly RegisterName[]): RegisterName[] {
  const { start, count } = spanOf(request);
  return registers.filter(
    (each) => each.start < start + Math.max(count, 1) && start < each.start + Math.max(each.count, 1),
  );
}

export function isSecret(request: Request, registers: readonly RegisterName[]): boolean {
  return request.writes && namesIn(request, registers).some(({ secret }) => secret);
}

/** Hides everything after the first `shown` bytes. The CRC goes too, since it would narrow a guess down. */
export function maskedHex(frame: Uint8Array, shown: number): string {
  const hidden = Array.from(frame.subarray(shown), () => '**');
  return [hexBytes(frame.subarray(0, shown)), ...hidden].join(' ').trim();
}

/** A request's frame, or its copy, with the values hidden if they are secret. */
export function frameHex(frame: Uint8Array, request: Request, registers: readonly RegisterName[]): string {
  return isSecret(request, registers) ? maskedHex(frame, request.pdu[0] === 16 ? 7 : 4) : hexBytes(frame);
}
