/** The order in which the bytes of a 32-bit value travel. A is the most significant. */
export const BYTE_ORDERS = ['ABCD', 'CDAB', 'BADC', 'DCBA'] as const;

type ByteOrder = (typeof BYTE_ORDERS)[number];

/** The shortest decimal that is the same 32-bit float: 7.43, not 7.429999828338623. */
export function shortestFloat32(value: number): number {
  if (!Number.isFinite(value)) return value;
  for (let digits = 1; digits < 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return Number(value.toPrecision(9));
}

/** A count of tenths, hundredths and so on. Dividing gives 7.43 where multiplying by 0.01 would not. */
export function scaled(count: number, decimals: number): number {
  return count / 10 ** decimals;
}

/** The registers of a reply, addressed as in the request. */
export class Registers {
  private readonly view: DataView;

  constructor(
    private readonly start: number,
    readonly bytes: Uint8Array,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  high(register: number): number {
    return this.uint16(register) >>> 8;
  }

  low(register: number): number {
    return this.uint16(register) & 0xff;
  }

  uint16(register: number): number {
    return this.view.getUint16(this.offset(register));
  }

  int16(register: number): number {
    return this.view.getInt16(this.offset(register));
  }

  uint32(register: number, order: ByteOrder): number {
    return this.ordered(register, order).getUint32(0);
  }

  float32(register: number, order: ByteOrder): number {
    return shortestFloat32(this.ordered(register, order).getFloat32(0));
  }

  private offset(register: number): number {
    return (register - this.start) * 2;
  }

  private ordered(register: number, order: ByteOrder): DataView {
    const value = new DataView(new ArrayBuffer(4));
    for (let index = 0; index < 4; index++) {
      value.setUint8('ABCD'.indexOf(order.charAt(index)), this.view.getUint8(this.offset(register) + index));
    }
    return value;
  }
}

/** The coils or inputs of a reply, lowest first. */
export function decodeBits(bytes: Uint8Array, count: number): boolean[] {
  return Array.from({ length: count }, (_, bit) => (((bytes[bit >>> 3] ?? 0) >>> (bit & 7)) & 1) === 1);
}

/** 8-bit text without its padding. Control characters become U+FFFD, so that they stay visible and inert. */
export function decodeText(bytes: Uint8Array, firstCharacter: 'high' | 'low' = 'high'): string {
  const ordered = firstCharacter === 'high' ? bytes : bytes.map((_, index) => bytes[index ^ 1] ?? 0);
  const [text = ''] = String.fromCharCode(...ordered).split('\0');
  return text.replace(/\p{Cc}/gu, '\uFFFD').trim();
}

export function hexBytes(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join(' ');
}
