import { t35Ms, wireMs } from '../../src/modbus/timing';
import { line } from '../../src/model/line';
import type { ObservedRequest } from '../../src/simulator/line';
import type { Adapter } from '../harness/adapter';
import { addByHand, button, setInterval } from '../harness/bench-page';
import { expect, monotonicMs, test } from '../harness/real-port';
import type { Rig } from '../harness/rig';
import { libmodbusPolls, modbusWebSerialPolls } from './peers';
import { PRESENT, releasedBuild } from './release';
import { report, type Figure } from './report';

const LINE = line(19200, '8N1');
const TURNAROUND_MS = 5;
const INSTRUMENTS = 10;
const POLLS = 1000;

/** Both frames of a four-register read, the turnaround, and one t3.5. */
const LIMIT_MS = wireMs(LINE, 8 + 13) + TURNAROUND_MS + t35Ms(LINE);

function attach(adapter: Adapter) {
  const instruments = Array.from(
    { length: INSTRUMENTS },
    (_, index) => ({ kind: 'it21', options: { address: index + 1, turnaroundMs: TURNAROUND_MS } }) as const,
  );
  // The peers skip the gap, and strict instruments would not answer them at all.
  return adapter.attachSimulators({ instruments, faults: { needsNoGap: true } });
}

function figures(name: string, requests: ObservedRequest[], ours = false): Figure[] {
  const polls = requests.filter(({ frame }) => frame[5] === 4).length;
  const share = (100 * LIMIT_MS * (polls - 1)) / (requests.at(-1).time - requests[0].time);
  const early = requests.filter(({ silenceMs }) => silenceMs < t35Ms(LINE)).length;
  return [
    { name: `${name}: share of the wire limit`, value: share, unit: '%', ...(ours && { atLeast: 95 }) },
    { name: `${name}: requests before t3.5`, value: early, ...(ours && { atMost: 0 }) },
    {
      name: `${name}: shortest silence`,
      value: Math.min(...requests.map(({ silenceMs }) => silenceMs)),
      unit: 'ms',
    },
  ];
}

async function requestsOfApp(realPort: Rig) {
  const { page, context, adapters } = await realPort.launch();
  const bus = await attach(adapters[0]);
  await page.goto('./');
  await addByHand(page, 'IT21', 1, INSTRUMENTS);
  await setInterval(page, '0');
  await button(page, 'Find instruments').click();
  await button(page, 'Stop search').click();
  await expect(page.getByRole('article').filter({ hasText: 'Good' })).toHaveCount(INSTRUMENTS);
  // The browser is still busy with its own start for the first seconds.
  await page.waitForTimeout(5000);
  const from = monotonicMs();
  await page.waitForTimeout(POLLS * LIMIT_MS);
  const requests = await bus.requests(from);
  await context.close();
  return requests;
}

test('throughput', async ({ realPort, appServer }) => {
  appServer.folder = releasedBuild().dist;
  const released = figures('The release', await requestsOfApp(realPort));
  appServer.folder = PRESENT.dist;
  const ours = figures('Probebook', await requestsOfApp(realPort), true);

  const native = await realPort.adapter();
  const nativeBus = await attach(native);
  expect(await libmodbusPolls(native.path, INSTRUMENTS, POLLS)).not.toContain(-1);

  const other = await realPort.launch();
  const otherBus = await attach(other.adapters[0]);
  expect(await modbusWebSerialPolls(other.page, INSTRUMENTS, POLLS)).not.toContain(-1);

  report('Ten IT21s at 19200 baud, interval 0', [
    ...ours,
    ...released,
    ...figures('libmodbus', await nativeBus.requests()),
    ...figures('modbus-webserial', await otherBus.requests()),
  ]);
});
