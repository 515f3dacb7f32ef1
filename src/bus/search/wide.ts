/** Looks for a sensor of no known make, by its first registers, at every usual line setting. */
import { readHoldingRegisters, readInputRegisters } from '../../modbus/request';
import { line, type Framing, type LineSettings } from '../../model/line';
import { range, type Probe } from './probe';

const LIKELY_RATES = [4800, 9600, 19200];
const OTHER_RATES = [2400, 38400, 115200, 57600, 1200];
const PARITIES: readonly Framing[] = ['8N1', '8E1', '8O1'];
const LAST_ADDRESS = 5;

const ALLOWANCE_MS = 32;
/** Before the settings change. */
const LISTEN_MS = { usual: 160, slow: 700 };

function lines(rates: readonly number[], framings: readonly Framing[]): LineSettings[] {
  return framings.flatMap((framing) => rates.map((rate) => line(rate, framing)));
}

function sweep(on: LineSettings, addresses: number[], register: number, listenMs = LISTEN_MS.usual): Probe[] {
  return addresses.flatMap((address) =>
    [readHoldingRegisters, readInputRegisters].map((read) => ({
      address,
      line: on,
      request: read(register, 1),
      families: [],
      stage: 'wide' as const,
      allowanceMs: ALLOWANCE_MS,
      listenMs,
      guarded: false,
      reruns: 0,
    })),
  );
}

/** In three parts, the likeliest first, so that the factory settings' sweeps can go between them. */
export function wideProbes(): [Probe[], Probe[], Probe[]] {
  const others = range(2, LAST_ADDRESS);
  const likely = lines(LIKELY_RATES, PARITIES);
  return [
    likely.flatMap((on) => sweep(on, [1], 0)),
    [
      ...lines(OTHER_RATES, PARITIES).flatMap((on) => sweep(on, [1], 0)),
      // Some tables start at 1, and a few receivers insist on a second stop bit.
      ...likely.flatMap((on) => [
        ...sweep(on, [1], 1, on.parity === 'none' ? LISTEN_MS.slow : LISTEN_MS.usual),
        ...sweep(on, [...(on.parity === 'none' ? [1] : []), ...others], 0),
      ]),
      ...lines(LIKELY_RATES, ['8N2']).flatMap((on) => sweep(on, [1], 0)),
    ],
    lines(OTHER_RATES, PARITIES).flatMap((on) => sweep(on, others, 0)),
  ];
}
