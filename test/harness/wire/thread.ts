import { constants, setPriority } from 'node:os';
import { workerData } from 'node:worker_threads';
import { expose, proxy } from 'comlink';
import type { Tools } from '../tools';
import { LibmodbusSlave, type LibmodbusOptions } from './libmodbus-slave';
import { PacedLine, type SimulatorOptions } from './paced-line';
import { SharedLine } from './shared-line';
import { Terminal } from './terminal';

// As root, Chromium raises its own priority. This keeps the line ahead of it: this thread, and the programs it starts.
try {
  setPriority(constants.priority.PRIORITY_HIGH);
} catch {
  // Then Chromium may not either.
}

const tools: Tools = workerData.tools;
const terminal = new Terminal(tools.relay, workerData.path);
const otherMaster = new Terminal(tools.relay, `${workerData.path}-master`);
const slaves: LibmodbusSlave[] = [];

/** Everything behind one adapter. It has a thread to itself, so that a busy test never delays a reply. */
const wire = {
  plug: () => terminal.plug(),
  unplug: () => terminal.unplug(),
  state: () => terminal.state(),
  attachSimulators: (options: SimulatorOptions) => proxy(new PacedLine(terminal, options)),
  attachLibmodbus(options: LibmodbusOptions) {
    const slave = new LibmodbusSlave(tools.slave, terminal, options);
    slaves.push(slave);
    return proxy(slave);
  },
  async attachSharedLine(options: SimulatorOptions) {
    await otherMaster.plug();
    return proxy(new SharedLine(terminal, otherMaster, options));
  },
  async stop() {
    await Promise.all([terminal.unplug(), otherMaster.unplug(), ...slaves.map((slave) => slave.stop())]);
  },
};

export type Wire = typeof wire;

expose(wire, workerData.port);
