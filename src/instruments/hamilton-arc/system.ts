/** Section 2.10: the factory recall. */
import { line } from '../../model/line';
import type { Setting } from '../configuration';
import { needed } from './fields';
import { readFirmware } from './firmware';
import { uint, writePairs, writtenUint } from './pairs';
import { block } from './registers';

export const SYSTEM_BLOCKS = { factoryRecall: block(8192, 2) };

/** The code that starts it differs by model and by firmware, so each model brings its own. */
export function factoryRecall<Kind extends string>(
  codes: Readonly<Record<Kind, number>>,
  kindOf: (firmware: string) => Kind,
): Setting {
  return {
    key: 'factoryRecall',
    group: 'systemGroup',
    fields: [],
    write: {
      level: 'levelS',
      danger: 'factoryRecallDanger',
      async send(device) {
        const { name } = needed(await readFirmware(device));
        await device.write(writePairs(SYSTEM_BLOCKS.factoryRecall, uint(codes[kindOf(name)])));
      },
      // No register shows that it happened: the sensor may have held the factory's values already.
      check: 'none',
      moves: () => ({ address: 1, line: line(19200, '8N2') }),
      decode: (written) =>
        Object.values<number>(codes).includes(writtenUint(written, SYSTEM_BLOCKS.factoryRecall) ?? NaN)
          ? {}
          : undefined,
      resets: true,
      endsCalibration: true,
      irreversible: true,
    },
  };
}
