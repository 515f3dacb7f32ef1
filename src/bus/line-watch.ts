import type { Clock } from '../modbus/clock';
import type { Exchange, Traffic } from '../modbus/traffic';
import type { Diagnosis } from '../model/bus-state';
import { samePlace, type Place } from '../model/line';

type Outcome = 'clean' | 'with-junk' | 'odd' | 'garbled' | 'silent' | 'echo-only';

interface History {
  readonly place: Place;
  readonly recent: Outcome[];
  /** The requests that it answers. Silence to any other says nothing about its wiring. */
  readonly answered: Set<string>;
  /** Those of them that have met silence since its last answer. */
  readonly missed: Set<string>;
}

/** A diagnosis rests on this many of the latest exchanges with each address. */
const RECENT = 12;
/** For how long something overheard stays part of the diagnosis. */
const MEMORY_MS = 30_000;
/** This many unasked-for bytes within a second are not leftovers of our own frames. */
const BABBLE_BYTES = 100;
/** Fewer refusals than this from an address that was not asked can be its own, come late. */
const BYSTANDER_REFUSALS = 4;

function outcomeOf({ reply, heard, problem }: Exchange): Outcome {
  if (problem?.code === 'odd-reply' || problem?.code === 'took-other-value') return 'odd';
  if (reply && problem?.code !== 'garbled') return heard.length > reply.length ? 'with-junk' : 'clean';
  return problem?.code === 'garbled' ? 'garbled' : problem?.code === 'echo-only' ? 'echo-only' : 'silent';
}

function count({ recent }: History, ...outcomes: Outcome[]): number {
  return recent.filter((outcome) => outcomes.includes(outcome)).length;
}

function isQuiet(outcome: Outcome): boolean {
  return outcome === 'silent' || outcome === 'echo-only';
}

function isSilent({ recent, answered, missed }: History): boolean {
  return recent.slice(-3).every(isQuiet) && (answered.size === 0 || missed.size > 0);
}

function note({ recent, answered, missed }: History, exchange: Exchange): void {
  const outcome = outcomeOf(exchange);
  const request = exchange.request.pdu.join();
  if (recent.push(outcome) > RECENT) recent.shift();
  if (isQuiet(outcome)) {
    if (answered.has(request)) missed.add(request);
  } else if (outcome !== 'garbled') {
    for (const other of missed) answered.delete(other);
    missed.clear();
    answered.add(request);
  }
}

function isGarbled(history: History): boolean {
  const garbled = count(history, 'garbled');
  return garbled >= 3 && garbled >= 0.7 * count(history, 'clean', 'with-junk');
}

/** Watches the traffic, and names what is wrong with the line. */
export class LineWatch {
  private readonly histories = new Map<string, History>();
  private readonly seenAt = new Map<'other-master' | 'late-replies' | 'stray-bytes' | 'babble', number>();
  private readonly refusers = new Map<number, { place: Place; count: number; at: number }>();
  private burst = { since: -Infinity, bytes: 0 };

  constructor(private readonly clock: Clock) {}

  get babbles(): boolean {
    return this.seenAt.has('babble');
  }

  record(traffic: Traffic): void {
    const now = this.clock.now();
    if (traffic.kind === 'exchange') {
      if (traffic.problem?.code === 'port-lost') return;
      const { address, line } = traffic.place;
      const key = `${address} ${line.baudRate} ${line.parity}`;
      const history = this.histories.get(key) ?? {
        place: { address, line },
        recent: [],
        answered: new Set(),
        missed: new Set(),
      };
      this.histories.set(key, history);
      note(history, traffic);
      // Far more than any damaged reply.
      if (traffic.heard.length > traffic.request.replies[0].length + BABBLE_BYTES)
        this.seenAt.set('babble', now);
    } else if (traffic.kind === 'stray') {
      if (now - this.burst.since > 1000) this.burst = { since: now, bytes: 0 };
      this.burst.bytes += traffic.bytes.length;
      this.seenAt.set(this.burst.bytes > BABBLE_BYTES ? 'babble' : 'stray-bytes', now);
    } else if (traffic.kind === 'bystander') {
      const place = { address: traffic.bytes[0] ?? 0, line: traffic.line };
      const last = this.refusers.get(place.address);
      const count = last && (now - last.at < MEMORY_MS || last.count >= BYSTANDER_REFUSALS) ? last.count : 0;
      this.refusers.set(place.address, { place, count: count + 1, at: now });
    } else if (traffic.kind !== 'second-reply') {
      this.seenAt.set(traffic.kind === 'late-reply' ? 'late-replies' : traffic.kind, now);
    }
  }

  /** While polling these places. The gravest first. */
  diagnose(places: readonly Place[]): Diagnosis[] {
    const histories = [...this.histories.values()].filter(({ place }) =>
      places.some((each) => samePlace(each, place)),
    );
    const seen = (code: Parameters<typeof this.seenAt.get>[0]): boolean =>
      this.clock.now() - (this.seenAt.get(code) ?? -Infinity) < MEMORY_MS;
    if (seen('other-master')) return [{ code: 'other-master' }];
    if (seen('babble')) return [{ code: 'babble' }];
    const silent = histories.filter((history) => history.recent.length >= 2 && isSilent(history));
    if (silent.length > 0 && silent.length === histories.length) return [silence(silent)];
    const junk = seen('stray-bytes') || histories.some((history) => count(history, 'with-junk') >= 3);
    return [
      ...garbling(histories),
      ...silent.map(({ place }): Diagnosis => ({ code: 'silent-instrument', place })),
      ...oddities(histories),
      ...this.bystanders(MEMORY_MS),
      ...(junk ? [{ code: 'stray-bytes' } as const] : []),
      ...(seen('late-replies') ? [{ code: 'late-replies' } as const] : []),
    ];
  }

  /** After a search, in which silence is what most addresses give. */
  afterSearch(found: number): Diagnosis[] {
    if (this.seenAt.has('other-master')) return [{ code: 'other-master' }];
    if (this.babbles) return [{ code: 'babble' }];
    const histories = [...this.histories.values()];
    const named = [...garbling(histories), ...oddities(histories), ...this.bystanders(Infinity)];
    if (found > 0 || named.length > 0 || histories.length === 0) return named;
    return histories.some((history) => count(history, 'garbled') > 0)
      ? [{ code: 'garbage' }]
      : [silence(histories)];
  }

  private bystanders(withinMs: number): Diagnosis[] {
    return [...this.refusers.values()]
      .filter(({ count, at }) => count >= BYSTANDER_REFUSALS && this.clock.now() - at < withinMs)
      .map(({ place }) => ({ code: 'bystander', place }));
  }
}

function silence(histories: readonly History[]): Diagnosis {
  return { code: histories.some((history) => count(history, 'echo-only') > 0) ? 'echo-only' : 'silence' };
}

/** Where only some replies are odd, the card names the registers that give them. */
function oddities(histories: readonly History[]): Diagnosis[] {
  return histories
    .filter((history) => count(history, 'odd') >= 2 && count(history, 'clean', 'with-junk') === 0)
    .map(({ place }) => ({ code: 'odd-replies', place }));
}

/** Damage at one address only is two instruments answering together. Damage all over is the line. */
function garbling(histories: readonly History[]): Diagnosis[] {
  const garbled = histories.filter(isGarbled);
  const [first] = garbled;
  if (!first) return [];
  if (garbled.some(({ place }) => place.address !== first.place.address)) return [{ code: 'garbage' }];
  const shared: Diagnosis = { code: 'shared-address', place: first.place };
  const lineIsSound = histories.some(
    (history) => !isGarbled(history) && count(history, 'clean', 'with-junk') > 0,
  );
  return lineIsSound ? [shared] : [shared, { code: 'garbage' }];
}
