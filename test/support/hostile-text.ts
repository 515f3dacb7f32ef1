/** Seeded input for the parsers: the pieces that their patterns look for, repeated and put in the wrong places. */
import fc from 'fast-check';

const PIECES = [
  ...[
    ' ',
    '\t',
    '\u00a0',
    '\u3000',
    '\u0301\u0316',
    '\ufdfa',
    '\n',
    '\r',
    ',',
    ';',
    '|',
    '"',
    '""',
    '",',
    "'",
    '_',
    'T',
  ],
  ...[
    '0',
    '1',
    '000',
    '.',
    ':',
    '-',
    '+',
    '/',
    'e',
    '(',
    ')',
    '[',
    ']',
    ': ',
    ' [',
    ' (LGR S/N',
    '日',
    'г',
    '#',
  ],
  ...[
    '2026-01-15',
    '15.01.26',
    '12:00',
    '46000',
    'PM',
    'UTC',
    'Mon ',
    'time',
    'time,',
    'value',
    'a: b [c],',
    '7,',
    'x\n',
  ],
];

const TABLES = [
  'time,instrument,channel,value,unit,quality\n2026-01-15T12:00:00.000+01:00,Tank,ph,7.43,pH,good\n',
  'time;Tank: ph [pH];Tank: ph [pH] quality;step_s\n2026-01-15 12:00:00;7,43;good;1\n',
  'Logger 7\nDate,Time (UTC),"Temp, °C"\n15.01.2026,12:00,18.5\n15.01.2026,12:01,18.6\n',
];

/** Up to four runs, each of one piece up to `longest` times. */
export function hostileCell(longest: number): fc.Arbitrary<string> {
  const run = fc.tuple(
    fc.constantFrom(...PIECES),
    fc.oneof(fc.nat(3), fc.nat(longest), fc.constant(longest)),
  );
  return fc
    .array(run, { minLength: 1, maxLength: 4 })
    .map((runs) => runs.map(([it, n]) => it.repeat(n)).join(''));
}

/** A good table with such text put into it. */
export function hostileTable(longest: number): fc.Arbitrary<string> {
  const insertions = fc.array(fc.tuple(fc.nat(100), hostileCell(longest)), { minLength: 1, maxLength: 2 });
  return fc
    .tuple(fc.constantFrom(...TABLES), insertions)
    .map(([table, all]) =>
      all.reduce((text, [at, cell]) => text.slice(0, at) + cell + text.slice(at), table),
    );
}

/** These bytes with a few of them changed, and perhaps cut short. */
export function spoiltBytes(bytes: Uint8Array): fc.Arbitrary<Uint8Array<ArrayBuffer>> {
  const change = fc.tuple(fc.nat(bytes.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0xff)));
  const end = fc.option(fc.nat(bytes.length), { freq: 2, nil: undefined });
  return fc.tuple(fc.array(change, { minLength: 1, maxLength: 4 }), end).map(([changes, length]) => {
    const spoilt = Uint8Array.from(bytes);
    for (const [at, byte] of changes) spoilt[at] = byte;
    return spoilt.slice(0, length);
  });
}
