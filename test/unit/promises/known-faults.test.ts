/** Short sequences that have broken a promise. A random run may not come upon them again. */
import { test } from 'vitest';
import { play, step } from './play';

const ONCE = { which: 0, patience: 'answer' } as const;
const CALIBRATE = { ...ONCE, dirty: false, checkOnly: false } as const;
const FIRST = { which: 0 };

const SEQUENCES: Record<string, Parameters<typeof play>> = {
  'logging comes back after the store closes': [['it21'], [step('storeCloses')]],
  'an impossible value is not good': [['it21'], [step('impossibleValue', { which: 0, values: 0 })]],
  'a stall does not move a reading': [['ccy30'], [step('stall', { seconds: 4, afterRequests: 1 })]],
  'a probe that is put back is not logged twice': [
    ['ph-8002'],
    [step('remove', FIRST), step('addByMap'), step('putBack', FIRST), step('wait', { seconds: 3 })],
  ],
  'an open archive period does not refill a deleted range': [
    ['it21'],
    [
      step('setArchivePeriod', { which: 0, on: true }),
      step('wait', { seconds: 3 }),
      step('wait', { seconds: 3 }),
      step('delete', { which: 0, seconds: 3600 }),
      step('wait', { seconds: 12 }),
    ],
  ],
  'a card follows an address that the console wrote': [
    ['ccy30'],
    [step('consoleWrite', { ...ONCE, address: 4 })],
  ],
  'trying again keeps the readings that were accepted': [
    ['turbidity'],
    [
      step('calibrate', { ...CALIBRATE, steps: 2, dirty: true }),
      step('calibrate', { ...CALIBRATE, steps: 3 }),
    ],
  ],
  'a calibration that is removed does not stay open': [
    ['it21'],
    [
      step('calibrate', { ...CALIBRATE, steps: 1 }),
      step('reload', { afterRequests: 0 }),
      step('remove', FIRST),
    ],
  ],
  'a calibration that was refused after its pressure was written is not "unchanged"': [
    ['visiferm-do'],
    [step('calibrate', { ...CALIBRATE, steps: 3, dirty: true }), step('finish', ONCE)],
  ],
  'a stall does not make the next write hold up logging': [
    ['ph-8002'],
    [
      step('reload', { afterRequests: 2 }),
      step('stall', { seconds: 4, afterRequests: 2 }),
      step('writeSetting', { ...ONCE, wanted: 6, sameUnit: false }),
    ],
  ],
  'a tab that has only just opened cannot remove what another is calibrating': [
    ['it21'],
    [
      step('calibrate', { ...CALIBRATE, steps: 1 }),
      step('otherTab'),
      step('reload', { afterRequests: 0 }),
      step('remove', FIRST),
    ],
  ],
  'a calibration that cannot read the store says so': [
    ['ccy30'],
    [step('storeCloses'), step('calibrate', { ...CALIBRATE, steps: 0 })],
  ],
  'a write is not judged by what a replacement holds': [
    ['it21'],
    [
      step('writeSetting', { which: 0, wanted: 3, sameUnit: false, patience: 'write' }),
      step('swap', { which: 0, afterRequests: 1 }),
    ],
  ],
  'nor by what a replacement with another serial number holds': [
    ['ph-8002'],
    [
      step('writeSetting', { which: 0, wanted: 3, sameUnit: false, patience: 'write' }),
      step('swap', { which: 0, afterRequests: 1 }),
    ],
  ],
  'a console write does not wait for a replacement': [
    ['ccy30'],
    [
      step('consoleWrite', { which: 0, address: 2, patience: 'none' }),
      step('swap', { which: 0, afterRequests: 0 }),
    ],
  ],
  'a pause is not lost contact': [
    ['it21'],
    [step('calibrate', { ...CALIBRATE, steps: 1 }), step('pauseOrResume', FIRST)],
  ],
  'a pause does not end an alarm': [
    ['it21'],
    [step('setLimit', { which: 0, by: -1 }), step('pauseOrResume', FIRST)],
  ],
  'an alarm does not quote a limit that was changed': [
    ['it21'],
    [
      step('setLimit', { which: 0, by: -1 }),
      step('setLimit', { which: 0, by: -2 }),
      step('wait', { seconds: 3 }),
    ],
  ],
};

test.each(Object.entries(SEQUENCES))('%s', (_name, sequence) => play(...sequence));
