import type { CalibrationRecord } from '../../../src/model/calibration';
import type { SettingValues } from '../../../src/model/change';
import { unwrap } from '../../../src/model/problem';
import type { WriteIntent } from '../../../src/model/setting';
import type { SettingsSnapshot } from '../../../src/model/snapshot';
import type { SimulatedInstrument } from '../../../src/simulator/instrument';
import { SettingsService } from '../../../src/app/settings/service';
import { BusRig, MemoryRecords } from '../../support/bus-rig';
import type { VirtualClock } from '../../support/virtual-clock';

/** The VisiFerm's, as it leaves the factory. */
export const PASSWORDS = { levelA: 18111978, levelS: 16021966 };

export const goOn = () => true;

/** The settings service, on the real bus and write path. */
export class SettingsRig extends BusRig {
  readonly snapshots = new MemoryRecords<SettingsSnapshot>();
  readonly calibrations = new MemoryRecords<CalibrationRecord>();
  readonly service: SettingsService;

  constructor(clock: VirtualClock, instruments: SimulatedInstrument[]) {
    super(clock, instruments);
    const records = (kind: 'changes' | 'snapshots' | 'calibrations') => this[kind];
    this.service = new SettingsService({
      clock,
      bench: this.bench,
      records: records as never,
      mayEdit: () => undefined,
    });
  }

  async state(id: string, key: string) {
    return unwrap(await this.clock.run(this.service.read(id, key)));
  }

  /** With every consent, and the password that it needs. */
  async change(id: string, key: string, values: SettingValues, intent: Partial<WriteIntent> = {}) {
    const password = PASSWORDS[(await this.setting(id, key)).write?.level];
    const consent = { operator: 'Tester', dangerAccepted: true, sameUnit: true, password };
    return this.clock.run(this.service.write(id, key, { values, ...consent, ...intent }));
  }

  async snapshot(id: string, name = 'As installed') {
    return unwrap(await this.clock.run(this.service.takeSnapshot(id, name, goOn)));
  }
}
