import type { RegisterName } from '../../instruments/configuration';
import { decodeBits, hexBytes } from '../../modbus/codec';
import { isRefusal, readIn, writeIn } from '../../modbus/listen/frames';
import type { Exchange, Overheard, Traffic } from '../../modbus/traffic';
import { isBits } from '../../model/console';
import type { Ask, Frame, FrameMeaning } from '../../model/frame';
import type { LineSettings, Place } from '../../model/line';
import { looseHex, requestHex, writesSecret } from '../listen/secrets';
import { frameHex, isSecret, maskedHex, namesIn, spanOf } from '../writes/mask';

export interface Dictionary {
  /** The model on the bench at a place, and its registers. */
  at(place: Place): { readonly model: string; readonly registers: readonly RegisterName[] } | undefined;
  /** Of every model: a password is masked even where the instrument is not known. */
  readonly secrets: readonly RegisterName[];
}

function valuesOf({ code, count }: Ask, data: Uint8Array): number[] {
  if (code === 5) return [Number(data[0] === 0xff)];
  if (isBits(code)) return decodeBits(data, count).map(Number);
  return Array.from(
    { length: data.length >> 1 },
    (_, index) => ((data[2 * index] ?? 0) << 8) | (data[2 * index + 1] ?? 0),
  );
}

function exchangeFrames(number: number, exchange: Exchange, dictionary: Dictionary): Frame[] {
  const { time, place, request, sent, heard, reply, problem, durationMs, latencyMs = durationMs } = exchange;
  const known = dictionary.at(place);
  const code = request.pdu[0] ?? 0;
  const names = isBits(code) ? [] : namesIn(request, known?.registers ?? []).map(({ name }) => name);
  const ask: Ask = { code, ...spanOf(request), names: [...new Set(names)], model: known?.model };
  const secret = isSecret(request, dictionary.secrets);
  const common = { address: place.address, line: place.line };
  const written = request.writes && !secret ? valuesOf(ask, sent.subarray(code < 15 ? 4 : 7, -2)) : undefined;
  // Anything but a plain acknowledgement could be a damaged echo, with the secret in it.
  const harmless = !secret || (code === 16 && heard.length === reply?.length);
  return [
    {
      ...common,
      number,
      time,
      hex: frameHex(sent, request, dictionary.secrets),
      meaning: { kind: 'request', ask, values: written },
    },
    {
      ...common,
      number: number + 1,
      time: time + Math.round(durationMs),
      hex: harmless
        ? heard.length === reply?.length
          ? hexBytes(heard)
          : looseHex(heard, dictionary.secrets)
        : maskedHex(heard, 3),
      meaning:
        problem || !reply
          ? { kind: 'problem', ask, problem: problem ?? { code: 'no-reply' } }
          : {
              kind: 'reply',
              ask,
              latencyMs,
              strayBytes: heard.length - reply.length,
              values: request.writes ? undefined : valuesOf(ask, reply.subarray(3, -2)),
            },
    },
  ];
}

function overheardAsk(request: Uint8Array, line: LineSettings, dictionary: Dictionary): Ask | undefined {
  const [address = 0, code = 0] = request;
  const span = writeIn(request) ?? readIn(request);
  // The console's words cover the functions up to 16.
  if (!span || code > 16) return undefined;
  const known = dictionary.at({ address, line });
  const named = isBits(code) ? [] : (known?.registers ?? []);
  const names = named.filter(
    ({ start, count }) => start < span.start + span.count && span.start < start + count,
  );
  return {
    code,
    start: span.start,
    count: span.count,
    names: [...new Set(names.map(({ name }) => name))],
    model: known?.model,
  };
}

function overheardMeaning({ kind, role, bytes, line }: Overheard, dictionary: Dictionary): FrameMeaning {
  if (!role) return { kind };
  const request = role.is === 'request' ? bytes : role.request;
  if (!request) return { kind: 'unpaired' };
  const ask = overheardAsk(request, line, dictionary);
  if (!ask) return { kind: 'other-function', code: request[1] ?? 0 };
  const written = writeIn(request);
  if (role.is === 'request')
    return {
      kind: 'request',
      ask,
      values: writesSecret(request, dictionary.secrets) ? undefined : written?.words,
    };
  if (isRefusal(bytes))
    return { kind: 'problem', ask, problem: { code: 'refused', exception: bytes[2] ?? 0 } };
  const values = written ? undefined : valuesOf(ask, bytes.subarray(3, -2));
  return { kind: 'reply', ask, latencyMs: role.latencyMs ?? 0, strayBytes: 0, values };
}

/** The monitor's lines for one piece of traffic, numbered from `number`. */
export function framesOf(number: number, traffic: Traffic, dictionary: Dictionary): Frame[] {
  if (traffic.kind === 'exchange') return exchangeFrames(number, traffic, dictionary);
  const { kind, time, line, bytes, role } = traffic;
  return [
    {
      number,
      time,
      line,
      address: kind === 'stray' ? undefined : bytes[0],
      hex: (kind === 'stray' ? looseHex : requestHex)(bytes, dictionary.secrets),
      meaning: overheardMeaning(traffic, dictionary),
      ...(role && { overheard: true }),
    },
  ];
}
