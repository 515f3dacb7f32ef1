import { median } from 'es-toolkit';
import { test } from '../harness/fixtures';
import { PRESENT, releasedBuild } from './release';
import { report } from './report';

const ROUNDS = 15;

test('the demo’s first cards', async ({ browser, appServer }) => {
  const firstCardsMs = async (dist: string): Promise<number> => {
    appServer.folder = dist;
    const context = await browser.newContext({ serviceWorkers: 'block' });
    const page = await context.newPage();
    await page.goto(`${appServer.url}?demo#/bench`, { waitUntil: 'commit' });
    const shown = await page.waitForFunction(() => {
      const good = [...document.querySelectorAll('article')].filter((card) =>
        card.textContent.includes('Good'),
      );
      return good.length === 5 && performance.now();
    });
    const ms = Number(await shown.jsonValue());
    await context.close();
    return ms;
  };
  const release = releasedBuild();
  const [before, now]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    before.push(await firstCardsMs(release.dist));
    now.push(await firstCardsMs(PRESENT.dist));
  }
  report('Five good cards in a new demo', [
    { name: 'The release, which has no history', value: Math.round(median(before)), unit: 'ms' },
    { name: 'Probebook', value: Math.round(median(now)), unit: 'ms' },
    { name: 'Times the release’s', value: median(now) / median(before), atMost: 1 },
  ]);
});
