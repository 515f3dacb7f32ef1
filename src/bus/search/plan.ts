/** Which reads a search sends, in which order, and how long it waits for each. */
import { clamp } from 'es-toolkit';
import type { Family } from '../../instruments/family';
import { USB_MARGIN_MS } from '../../modbus/exchanger';
import type { Request } from '../../modbus/request';
import { SLOW_REPLY_MS, wireMs } from '../../modbus/timing';
import type { SearchDepth } from '../../model/bus-state';
import { lineLabel, sameLine, type LineSettings } from '../../model/line';
import { range, type Probe, type SearchStage } from './probe';
import { wideProbes } from './wide';

type Addresses = readonly [first: number, last: number];

/** Low addresses first. A change of line settings reopens the port, so each block is swept once per setting. */
const FIRST: Addresses = [1, 5];
const FAR: readonly Addresses[] = [
  [33, 64],
  [65, 128],
  [129, 255],
];

/** Where nearly every instrument is. Here no probe is spared. */
const COMMON_ADDRESSES = 16;

/** Most instruments start their reply within this. */
const PROMPT_MS = 32;
/** From a request's end to the next request. The least covers a prompt reply's first USB packet, and a 40 ms pause. */
const PACE_MS = { least: 48, most: 62 };
/** Keeps a repeated sweep out of step with the first. */
const REPEAT_SHIFT_MS = 5;
const REQUEST_BYTES = 8;

interface Sweep {
  readonly line: LineSettings;
  readonly request: Request;
  readonly families: Family[];
}

export function refusesUnknown({ families }: Pick<Probe, 'families'>): boolean {
  return families.length > 0 && families.every((family) => family.refusesUnknownRegisters);
}

/**
 * A family that refuses unknown registers shows itself to any sweep, so its own comes last. One with no identity
 * register needs the others ruled out, which their sweeps have done if they come before its own.
 */
function rank(sweep: Sweep): number {
  return refusesUnknown(sweep) ? 2 : Number(sweep.families.some((family) => family.corroborate));
}

function sweepsOf(families: readonly Family[], lines: (family: Family) => readonly LineSettings[]): Sweep[] {
  const sweeps = new Map<string, Sweep>();
  for (const family of families) {
    for (const request of [family.probe ?? [], family.shortProbe ?? []].flat()) {
      for (const line of lines(family)) {
        const key = `${lineLabel(line)} ${request.pdu.join()}`;
        const sweep = sweeps.get(key) ?? { line, request, families: [] };
        sweeps.set(key, sweep);
        sweep.families.push(family);
      }
    }
  }
  const all = [...sweeps.values()];
  const ranked = all.toSorted((a, b) => rank(a) - rank(b));
  const byRate = ({ line }: Sweep): number => all.findIndex((it) => it.line.baudRate === line.baudRate);
  const byLine = ({ line }: Sweep): number => ranked.findIndex((it) => sameLine(it.line, line));
  return ranked.toSorted((a, b) => byRate(a) - byRate(b) || byLine(a) - byLine(b));
}

function covers({ families, request }: Sweep, address: number): boolean {
  return families.some(({ addresses: { min, max }, shortProbe }) => {
    const last = shortProbe?.pdu.join() === request.pdu.join() ? Math.min(max, COMMON_ADDRESSES) : max;
    return address >= min && address <= last;
  });
}

/** Whether another sweep on the same line settings draws a refusal from this one's families. */
function isCovered(sweep: Sweep, address: number, sweeps: readonly Sweep[]): boolean {
  return (
    refusesUnknown(sweep) &&
    sweeps.some(
      (other) => !refusesUnknown(other) && sameLine(other.line, sweep.line) && covers(other, address),
    )
  );
}

/** An adapter hears nothing while it sends, so a reply this short can vanish whole under a later request. */
function canVanish(sweep: Sweep): boolean {
  return !refusesUnknown(sweep) && sweep.request.replies[0].length <= REQUEST_BYTES + 1;
}

function pacedMs({ line, request }: Sweep): number {
  const replyMs = wireMs(line, request.replies[0].length);
  const paceMs = clamp(PROMPT_MS + replyMs, PACE_MS.least, PACE_MS.most);
  return Math.max(paceMs - replyMs - USB_MARGIN_MS, 0);
}

const WAITS: Record<
  Exclude<SearchStage, 'wide'>,
  (sweep: Sweep) => [allowanceMs: number, listenMs: number]
> = {
  opening: () => [PROMPT_MS, 0],
  lone: () => [250, 0],
  common: (sweep) => [pacedMs(sweep), SLOW_REPLY_MS],
  repeat: (sweep) => [pacedMs(sweep) + REPEAT_SHIFT_MS, SLOW_REPLY_MS],
  far: (sweep) => [pacedMs(sweep), 160],
  deep: () => [130, 0],
};

function block(sweeps: readonly Sweep[], [first, last]: Addresses, stage: keyof typeof WAITS): Probe[] {
  const isSpared = (sweep: Sweep, address: number): boolean =>
    stage !== 'deep' && address > COMMON_ADDRESSES && isCovered(sweep, address, sweeps);
  return sweeps.flatMap((sweep) => {
    const [allowanceMs, listenMs] = WAITS[stage](sweep);
    const shared = { ...sweep, stage, allowanceMs, listenMs, guarded: listenMs === SLOW_REPLY_MS, reruns: 0 };
    return range(first, last)
      .filter((address) => covers(sweep, address) && !isSpared(sweep, address))
      .map((address) => ({ ...shared, address }));
  });
}

export function searchPlan(families: readonly Family[], depth: SearchDepth): Probe[] {
  const factory = sweepsOf(families, (family) => family.lines.slice(0, 1));
  const others = sweepsOf(families, (family) => family.lines.slice(1));
  const covered = (sweep: Sweep): number => Number(isCovered(sweep, 1, factory));
  const [likeliest, likely, unlikely] = wideProbes();
  const deep = (sweeps: Sweep[], addresses: Addresses): Probe[] =>
    depth === 'deep' ? block(sweeps, addresses, 'deep') : [];
  return [
    ...block(
      factory.toSorted((a, b) => covered(a) - covered(b)),
      FIRST,
      'opening',
    ),
    ...block(factory, [1, 1], 'lone'),
    ...likeliest,
    ...deep(others, FIRST),
    ...block(factory, [1, COMMON_ADDRESSES], 'common'),
    ...likely,
    ...deep(others, [FIRST[1] + 1, COMMON_ADDRESSES]),
    ...block(factory, [COMMON_ADDRESSES + 1, 32], 'common'),
    ...block(factory.filter(canVanish), [1, 32], 'repeat'),
    ...unlikely,
    ...deep([...factory, ...others], [COMMON_ADDRESSES + 1, 32]),
    ...FAR.flatMap((addresses) =>
      depth === 'deep' ? deep([...factory, ...others], addresses) : block(factory, addresses, 'far'),
    ),
  ];
}
