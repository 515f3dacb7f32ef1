/** The JSON in the head of a frame. */
const NUMBER_TAG = '$number';
const [QUOTE, BACKSLASH, COMMA, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] =
  new TextEncoder().encode('"\\,[]{}');
const MAX_DEPTH = 32;

const decoder = new TextDecoder('utf-8', { fatal: true });

/** JSON has no NaN, infinity or minus zero. */
function keepNumbers(_key: string, value: unknown): unknown {
  if (Object.is(value, -0)) return { [NUMBER_TAG]: '-0' };
  return typeof value === 'number' && !Number.isFinite(value) ? { [NUMBER_TAG]: String(value) } : value;
}

function restoreNumbers(_key: string, value: unknown): unknown {
  return typeof value === 'object' && value !== null && NUMBER_TAG in value
    ? Number(value[NUMBER_TAG])
    : value;
}

export function toJson(head: unknown): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(head, keepNumbers));
}

export function fromJson(json: Uint8Array): unknown {
  const text = decoder.decode(json);
  return JSON.parse(text, text.includes(NUMBER_TAG) ? restoreNumbers : undefined);
}

/** About how many values parsing would make, each of which takes memory. Infinite if they are nested too deep. */
export function countValues(json: Uint8Array): number {
  let [values, depth, inText] = [1, 0, false];
  for (let at = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === QUOTE) inText = !inText;
    else if (inText) at += byte === BACKSLASH ? 1 : 0;
    else if (byte === COMMA) values++;
    else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) depth--;
    else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
      if (++depth > MAX_DEPTH) return Infinity;
      values++;
    }
  }
  return values;
}
