/** What must hold of a place just before a write to it, or a move to it. */
import type { Catalogue } from '../../instruments/catalogue';
import { ANONYMOUS, type Driver } from '../../instruments/driver';
import type { Master, TransactOptions } from '../../modbus/master';
import { SLOW_REPLY_MS } from '../../modbus/peer';
import type { Overheard } from '../../modbus/traffic';
import type { Instrument } from '../../model/instrument';
import type { Place } from '../../model/line';
import { attempt, isAnswer, isSilence, ProblemError, unwrap, type Problem } from '../../model/problem';
import { deviceAt, isLastingRefusal, type LineAccess, type Transact } from '../device';
import { askingOnce, canBeAt } from '../recognise';

/** How long a second instrument is given to show itself, at the least. */
const LISTEN_MS = 80;

function listening(line: LineAccess, instrument: Instrument): TransactOptions {
  const allowanceMs = Math.max(LISTEN_MS, 2 * line.peer(instrument).latencyMs);
  return { allowanceMs, ...instrument.timing, alone: true };
}

/** Two instruments garble every try. Noise seldom spoils a second round of them too. */
function persisting(line: LineAccess): Transact {
  return async (...request) => {
    const result = await line.transact(...request);
    return !result.ok && result.problem.code === 'garbled' ? line.transact(...request) : result;
  };
}

/** A unit that is logged on the user's word has not answered its identity read, which is no fault of the line. */
export function anonymity({ model, variant }: Instrument, problem: Problem): Problem | undefined {
  const unanswered = isSilence(problem) || isAnswer(problem);
  return variant === ANONYMOUS && unanswered
    ? { code: 'instrument-rule', model, key: 'anonymous' }
    : undefined;
}

/**
 * Two makes at one address can ignore each other's reads and both obey a write, and one register means
 * different things to each. So every model's identity read is run, and only this instrument may answer.
 * For a frame that the user has typed, an anonymous unit need only answer its model's probe.
 */
export async function confirmAlone(
  catalogue: Catalogue,
  line: LineAccess,
  instrument: Instrument,
  driver: Driver,
  { typedFrame = false } = {},
): Promise<void> {
  const options = listening(line, instrument);
  const transact = persisting(line);
  const device = deviceAt(askingOnce(transact), instrument, { ...options, probing: true });
  let stranger = false;
  for (const other of catalogue.offered.filter(
    (each) => each !== driver && each.probe && canBeAt(each, instrument),
  )) {
    const result = await attempt(async () => {
      const { kind } = await other.identify(device);
      return kind !== 'other' && (await other.corroborate?.(device)) !== false;
    });
    if (result.ok) stranger ||= result.value;
    else if (result.problem.code === 'garbled') throw new ProblemError({ code: 'two-instruments' });
    else if (!isSilence(result.problem) && !isAnswer(result.problem)) throw new ProblemError(result.problem);
  }

  // Its own comes last, so that no time is left for a swap.
  const own = await attempt(() => driver.identify(deviceAt(transact, instrument, options)));
  if (!own.ok && own.problem.code === 'garbled') throw new ProblemError({ code: 'two-instruments' });
  const anonymous = !own.ok && !stranger && anonymity(instrument, own.problem);
  if (anonymous) {
    if (!typedFrame || !driver.probe) throw new ProblemError(anonymous);
    unwrap(await transact(instrument, driver.probe, options));
    return;
  }
  if (!own.ok && !stranger && !isLastingRefusal(own.problem)) throw new ProblemError(own.problem);
  if (!own.ok || own.value.kind !== 'match' || own.value.identity.serial !== instrument.serial) {
    throw new ProblemError({ code: 'identity-differs' });
  }
  if (stranger) throw new ProblemError({ code: 'two-instruments' });
}

/** Whether anything at all answers at a place, to any model's probe, even as slowly as an instrument may. */
export async function isOccupied(catalogue: Catalogue, master: Master, place: Place): Promise<boolean> {
  const late: Overheard[] = [];
  const stopObserving = master.observe((traffic) => {
    if (traffic.kind === 'late-reply' && traffic.bytes[0] === place.address) late.push(traffic);
  });
  try {
    const transact = askingOnce(master.transact);
    for (const { probe } of catalogue.offered) {
      if (!probe) continue;
      const result = await transact(place, probe, { allowanceMs: LISTEN_MS, probing: true });
      if (result.ok || isAnswer(result.problem) || result.problem.code === 'garbled') return true;
      if (!isSilence(result.problem)) throw new ProblemError(result.problem);
    }
    unwrap(await master.listen(place.line, SLOW_REPLY_MS));
    return late.length > 0;
  } finally {
    stopObserving();
  }
}
