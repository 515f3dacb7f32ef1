/** The plain scan that one would write with another master: each make's probe, to each of addresses 1-5 still free. */
import { execFile } from 'node:child_process';
import { mkdir, readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { test } from '@playwright/test';
import { BUILT_IN } from '../../src/instruments/built-in';
import type { Rig } from '../harness/rig';
import { compileC } from '../harness/tools';
import type { SimulatorOptions } from '../harness/wire/paced-line';
import { PEER_TIMEOUT_MS } from './peers';

const SWEEPS = [...new Set(BUILT_IN.map(({ family }) => family))].map(
  ({ lines: [line], probe: { pdu } }) => ({
    baudRate: line.baudRate,
    stopBits: line.stopBits,
    register: (pdu[1] << 8) | pdu[2],
    count: pdu[4],
  }),
);

type Sweep = (
  sweep: (typeof SWEEPS)[number],
  addresses: number[],
) => Promise<{ answered: number[]; ms: number }>;

async function scan(run: Sweep) {
  let free = [1, 2, 3, 4, 5];
  let seconds = 0;
  for (const sweep of SWEEPS) {
    const { answered, ms } = await run(sweep, free);
    free = free.filter((address) => !answered.includes(address));
    seconds += ms / 1000;
  }
  return { found: 5 - free.length, seconds };
}

/** Neither peer keeps t3.5, so the instruments are lenient about it. */
function lenient(simulators: SimulatorOptions): SimulatorOptions {
  return { ...simulators, faults: { ...simulators.faults, needsNoGap: true } };
}

export async function libmodbusScan(rig: Rig, simulators: SimulatorOptions) {
  await mkdir(test.info().outputDir, { recursive: true });
  const source = fileURLToPath(new URL('libmodbus-scan.c', import.meta.url));
  const program = await compileC(source, test.info().outputPath('scan'), ['-lmodbus']);
  const adapter = await rig.adapter();
  await adapter.attachSimulators(lenient(simulators));
  return scan(async ({ baudRate, stopBits, register, count }, addresses) => {
    const start = performance.now();
    const args = [adapter.path, baudRate, stopBits, register, count, PEER_TIMEOUT_MS, ...addresses];
    const { stdout } = await promisify(execFile)(program, args.map(String));
    return { answered: stdout.split('\n').map(Number), ms: performance.now() - start };
  });
}

export async function modbusWebSerialScan(rig: Rig, simulators: SimulatorOptions) {
  const code = await readFile(fileURLToPath(import.meta.resolve('modbus-webserial')), 'utf8');
  const { page, context, adapters } = await rig.launch();
  await adapters[0].attachSimulators(lenient(simulators));
  const result = await scan(async (sweep, addresses) => {
    // A read that met silence keeps the port locked, and only a reload frees it. That time is not counted.
    await page.reload();
    return page.evaluate(
      async ({ code, sweep: { register, count, ...line }, addresses, timeout }) => {
        const { ModbusRTU } = await import(
          URL.createObjectURL(new Blob([code], { type: 'text/javascript' }))
        );
        navigator.serial.requestPort = async () => (await navigator.serial.getPorts())[0];
        const start = performance.now();
        const master = await ModbusRTU.openWebSerial({ ...line, timeout });
        const answered = [];
        for (const address of addresses) {
          master.setID(address);
          const read = master.readHoldingRegisters(register, count).catch(() => undefined);
          if (await Promise.race([read, new Promise((resolve) => setTimeout(resolve, timeout))]))
            answered.push(address);
        }
        return { answered, ms: performance.now() - start };
      },
      { code, sweep, addresses, timeout: PEER_TIMEOUT_MS },
    );
  });
  await context.close();
  return result;
}
