import { rmSync } from 'node:fs';
import { median } from 'es-toolkit';
import { expect, test } from '../harness/fixtures';
import { inPage, withProfile } from './archive-fill';
import type * as Folder from './folder-page';
import { report } from './report';

const FOLDER = new URL('./folder-page.ts', import.meta.url);
/** Both end in a part that is half full. */
const [SMALL, LARGE] = [50_000, 1_050_000];
const MINUTES = 7;
const READINGS_PER_MINUTE = 1200;

test('a minute’s update of the folder', async ({ appServer: server }) => {
  try {
    await withProfile('folder', async (page) => {
      const { begin, nextMinute } = await inPage<typeof Folder>(page, server, FOLDER);
      expect((await begin(false, SMALL)).rows).toBe(SMALL);
      const whole = await begin(true, LARGE);
      expect(whole.rows).toBe(LARGE);
      // By turns, so that the machine's load falls on both alike.
      const [small, large]: Folder.Round[][] = [[], []];
      for (let minute = 0; minute < MINUTES; minute++) {
        small.push(await nextMinute(false));
        large.push(await nextMinute(true));
      }
      for (const rounds of [small, large])
        expect(rounds.at(-1).rows).toBe(SMALL + MINUTES * READINGS_PER_MINUTE);
      const middle = (rounds: Folder.Round[], key: 'ms' | 'bytes') => median(rounds.map((it) => it[key]));
      const times = (key: 'ms' | 'bytes') => middle(large, key) / middle(small, key);
      report('A minute’s update of the folder', [
        { name: `A day of ${SMALL} readings`, value: Math.round(middle(small, 'ms')), unit: 'ms' },
        { name: `A day of ${LARGE}, times that`, value: times('ms'), atMost: 1.5 },
        { name: 'Bytes written, times that', value: times('bytes'), atMost: 1.1 },
        { name: 'Its first writing, with a backup', value: Math.round(whole.ms), unit: 'ms' },
      ]);
    });
  } finally {
    rmSync(test.info().outputPath('folder'), { recursive: true, force: true });
  }
});
