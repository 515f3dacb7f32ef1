import { findInstruments, fiveSimulators } from '../harness/bench-page';
import { test } from '../harness/real-port';
import { picture } from './picture';

test('five makes on one bench', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  await adapters[0].attachSimulators({ instruments: fiveSimulators() });
  await findInstruments(page, 5);
  // The cards' lines need some readings.
  await page.waitForTimeout(20_000);
  await picture(page, 'bench');
});
