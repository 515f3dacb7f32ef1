import { isSilence, type Problem } from '../../model/problem';
import type { Condition } from '../../model/reading';
import type { Layout, MapRegister } from '../../model/register-map';
import type { Contact, Reader } from '../driver';
import { measurement, type Finding } from '../status';
import { Poll } from './poll';
import type { MappedUnits } from './units';
import { decode, isNoValueCode } from './values';
import type { FindingWord } from './words';

export function breachOf(
  { id, min = -Infinity, max = Infinity }: MapRegister,
  value: number,
): Condition | undefined {
  if (value < min) return { key: `below.${id}`, quality: 'out-of-spec' };
  return value > max ? { key: `above.${id}`, quality: 'out-of-spec' } : undefined;
}

function whyUnread(problem: Problem | undefined): FindingWord {
  if (!problem) return 'notRead';
  if (isSilence(problem)) return 'ignored';
  if (problem.code === 'odd-reply') return problem.oddity === 'refusal' ? 'refused' : 'odd';
  return problem.code === 'refused' ? 'refused' : 'damaged';
}

/** The value, or why there is none. */
function valueOf(register: MapRegister, words: readonly number[]): number | FindingWord {
  if (isNoValueCode(register, words)) return 'noValue';
  const value = Number(decode(register, words));
  return Number.isFinite(value) ? value : 'notANumber';
}

function findings(register: MapRegister, value: number | FindingWord): Finding[] {
  const { id } = register;
  const condition =
    typeof value === 'number'
      ? breachOf(register, value)
      : ({ key: `${value}.${id}`, quality: 'failure' } as const);
  return condition ? [{ ...condition, affects: { [id]: condition.quality } }] : [];
}

export function mapReader(layout: Layout, units: MappedUnits, { now }: Contact): Reader {
  const channels = layout.registers.filter(({ kind }) => kind === 'channel');
  return async (device) => {
    const { plan, presence } = units.at(device);
    const poll = new Poll(plan, device, now);
    await poll.run();
    presence.polled(now);
    const results = channels.map((register) => {
      const words = poll.words.get(register);
      const value = words
        ? valueOf(register, words)
        : whyUnread(plan.singles.find((read) => read.channels.includes(register))?.problem);
      return { register, value };
    });
    return measurement(
      results.map(({ register: { id, unit }, value }) => ({
        channel: id,
        value: typeof value === 'number' ? value : NaN,
        unit,
      })),
      results.flatMap(({ register, value }) => findings(register, value)),
    );
  };
}
