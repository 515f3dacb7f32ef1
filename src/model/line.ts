export type Parity = 'none' | 'even' | 'odd';

/** How characters travel on the wire. Modbus RTU always has 8 data bits. */
export interface LineSettings {
  readonly baudRate: number;
  readonly parity: Parity;
  readonly stopBits: 1 | 2;
}

/** Where an instrument listens on its line. */
export interface Place {
  readonly address: number;
  readonly line: LineSettings;
}

/** Where it listens on the bench. The same address on two buses is two places. */
export interface BusPlace extends Place {
  readonly bus: string;
}

/** Takes only the address and the line settings of `place`. */
export function onBus(bus: string, { address, line }: Place): BusPlace {
  return { bus, address, line };
}

const PARITIES = { N: 'none', E: 'even', O: 'odd' } as const;

export type Framing = '8N1' | '8N2' | '8E1' | '8O1';

export function line(baudRate: number, framing: Framing): LineSettings {
  return {
    baudRate,
    parity: PARITIES[framing[1] as keyof typeof PARITIES],
    stopBits: framing.endsWith('2') ? 2 : 1,
  };
}

/** As technicians write it: `9600 8N1`. */
export function lineLabel({ baudRate, parity, stopBits }: LineSettings): string {
  return `${baudRate} 8${parity.charAt(0).toUpperCase()}${stopBits}`;
}

export function sameLine(a: LineSettings, b: LineSettings): boolean {
  return compatibleLines(a, b) && a.stopBits === b.stopBits;
}

/** A receiver normally checks one stop bit, so an instrument hears both 8N1 and 8N2. */
export function compatibleLines(a: LineSettings, b: LineSettings): boolean {
  return a.baudRate === b.baudRate && a.parity === b.parity;
}

/**
 * Whether a request sent to one place is heard at the other. Both name their bus, or both are on the line in hand:
 * an entry cannot be compared with a place that names none.
 */
export function samePlace(a: BusPlace, b: BusPlace): boolean;
export function samePlace(a: Place & { bus?: never }, b: Place & { bus?: never }): boolean;
export function samePlace(a: Place & { bus?: string }, b: Place & { bus?: string }): boolean {
  const sameBus = a.bus === undefined || b.bus === undefined || a.bus === b.bus;
  return sameBus && a.address === b.address && compatibleLines(a.line, b.line);
}
