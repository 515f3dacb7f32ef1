/** Section 2.10: the factory recall. */
import { line } from '../../model/line';
import type { Setting } from '../configuration';
import { needed } from './fields';
import { isNewer, readFirmware } from './firmware';
import { uint, writePairs, writtenUint } from './pairs';
import { block } from './registers';

export const SYSTEM_BLOCKS = { factoryRecall: block(8192, 2) };

const RECALL_CODE = { older: 732_255, newer: 911 };

export const factoryRecall: Setting = {
  key: 'factoryRecall',
  group: 'systemGroup',
  fields: [],
  write: {
    level: 'levelS',
    danger: 'factoryRecallDanger',
    async send(device) {
      const { name } = needed(await readFirmware(device));
      await device.write(
        writePairs(SYSTEM_BLOCKS.factoryRecall, uint(RECALL_CODE[isNewer(name) ? 'newer' : 'older'])),
      );
    },
    // No register shows that it happened: the sensor may have held the factory's values already.
    check: 'none',
    moves: () => ({ address: 1, line: line(19200, '8N2') }),
    decode: (written) =>
      Object.values(RECALL_CODE).includes(writtenUint(written, SYSTEM_BLOCKS.factoryRecall) ?? NaN)
        ? {}
        : undefined,
    resets: true,
    endsCalibration: true,
    irreversible: true,
  },
};
