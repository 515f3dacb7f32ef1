/** Two other Modbus masters, with their default settings but for the timeout, to run beside Probebook. */
import { execFile } from 'node:child_process';
import { mkdir, readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { test, type Page } from '@playwright/test';
import { compileC } from '../harness/tools';

export const PEER_TIMEOUT_MS = 200;

/** Each reads wire addresses 1-4 from addresses 1 to `instruments` in turn. It gives the first register, or -1. */
type Polls = Promise<number[]>;

export async function libmodbusPolls(path: string, instruments: number, polls: number, pauseMs = 0): Polls {
  await mkdir(test.info().outputDir, { recursive: true });
  const source = fileURLToPath(new URL('libmodbus-master.c', import.meta.url));
  const program = await compileC(source, test.info().outputPath('master'), ['-lmodbus']);
  const { stdout } = await promisify(execFile)(
    program,
    [path, instruments, polls, PEER_TIMEOUT_MS, pauseMs].map(String),
  );
  return stdout.trim().split('\n').map(Number);
}

export async function modbusWebSerialPolls(page: Page, instruments: number, polls: number): Polls {
  const code = await readFile(fileURLToPath(import.meta.resolve('modbus-webserial')), 'utf8');
  return page.evaluate(
    async ({ code, instruments, polls, timeout }) => {
      const { ModbusRTU } = await import(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })));
      navigator.serial.requestPort = async () => (await navigator.serial.getPorts())[0];
      const master = await ModbusRTU.openWebSerial({ baudRate: 19200, timeout });
      const values = [];
      for (let poll = 0; poll < polls; poll++) {
        master.setID(1 + (poll % instruments));
        // Its own timeout runs only between chunks, so a silent line would hold it for ever.
        const limit = new Promise((resolve) => setTimeout(resolve, timeout, -1));
        values.push(
          await Promise.race([
            master.readHoldingRegisters(1, 4).then(
              ({ data }) => data[0],
              () => -1,
            ),
            limit,
          ]),
        );
      }
      return values;
    },
    { code, instruments, polls, timeout: PEER_TIMEOUT_MS },
  );
}
