import { button, card, findInstruments } from '../harness/bench-page';
import { expect, test } from '../harness/real-port';
import type { InstrumentSpec } from '../harness/wire/paced-line';
import { letLinesFill, rename } from './bench-steps';
import { picture } from './picture';

/** The values that a probe sways around, each with how far it sways. */
function swaying(address: number, values: Record<string, [number, number]>) {
  const part = (at: number) =>
    Object.fromEntries(Object.entries(values).map(([key, pair]) => [key, pair[at]]));
  return { address, noise: 1, process: part(0), wander: part(1) };
}

/** By the model on its card: the name that it is given, and the simulator. */
const BENCH: Record<string, [string, InstrumentSpec]> = {
  'pH 8002': [
    'Inlet pH',
    { kind: 'ph-8002', options: swaying(1, { ph: [7.43, 0.15], temperature: [16.2, 0.2] }) },
  ],
  'VisiFerm DO': [
    'Aeration tank',
    { kind: 'visiferm-do', options: swaying(2, { oxygen: [42.6, 4], temperature: [17.4, 0.2] }) },
  ],
  IT21: ['Outlet pH', { kind: 'it21', options: swaying(3, { ph: [7.08, 0.1], temperature: [17.1, 0.2] }) }],
  'Turbidity probe': [
    'Clarifier',
    { kind: 'turbidity', options: swaying(4, { turbidity: [12.7, 1.4], temperature: [17.2, 0.2] }) },
  ],
  'Conductivity probe': [
    'Inlet conductivity',
    {
      kind: 'yosemitech-conductivity',
      options: swaying(5, { conductivity: [1.24, 0.04], temperature: [16.3, 0.2] }),
    },
  ],
  'ORP 8002': [
    'Anoxic zone',
    {
      kind: 'orp-8002',
      options: { ...swaying(6, { orp: [-64, 14], temperature: [16.9, 0.2] }), serial: '21030417' },
    },
  ],
};

test('six instruments on one bench', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  await adapters[0].attachSimulators({ instruments: Object.values(BENCH).map(([, spec]) => spec) });
  await findInstruments(page, Object.keys(BENCH).length);
  await button(page, 'Dismiss').click();
  for (const [model, [name]] of Object.entries(BENCH)) await rename(card(page, model), name);
  await letLinesFill(page);
  await expect(page.getByRole('article').filter({ hasNotText: 'Good' })).toHaveCount(0);
  await picture(page.locator('pb-app'), 'bench');
});
