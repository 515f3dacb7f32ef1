import { line, type BusPlace } from '../../../src/model/line';
import { checkMap } from '../../../src/maps/check';
import { unwrap } from '../../../src/model/problem';
import { modelOfMap, type MapDraft, type RegisterMap } from '../../../src/model/register-map';
import { GenericDevice, type GenericDeviceOptions } from '../../../src/simulator/generic-device';
import type { SimulatedInstrument } from '../../../src/simulator/instrument';
import type { BusContext } from '../../../src/app/context';
import { MapService } from '../../../src/app/maps/service';
import { csvDraft } from '../../support/map-files';
import { BusRig, MemoryRecords } from '../../support/bus-rig';
import { VirtualClock } from '../../support/virtual-clock';

export const PLACE: BusPlace = { bus: 'main', address: 7, line: line(9600, '8N1') };

export const csv = (text: string, change: Partial<MapDraft> = {}) => ({
  ...csvDraft(text, change.numbering),
  ...change,
});

export const registersOf = (text: string, change?: Partial<MapDraft>) => {
  const { layout, mistakes } = checkMap(csv(text, change));
  if (!layout) throw new Error(JSON.stringify(mistakes));
  return layout.registers;
};

/** The map service and the real bus, with one generic device at `PLACE`. */
export class MapRig extends BusRig {
  readonly maps = new MemoryRecords<RegisterMap>();
  readonly service: MapService;
  readonly device: GenericDevice;

  constructor(
    options: GenericDeviceOptions,
    others: (clock: VirtualClock) => SimulatedInstrument[] = () => [],
  ) {
    const clock = new VirtualClock();
    const device = new GenericDevice(clock, { ...PLACE, ...options });
    super(clock, [device, ...others(clock)]);
    this.device = device;
    const context = {
      clock,
      bench: this.bench,
      records: () => this.maps,
      mayEdit() {},
      refresh: () => this.refresh(),
    };
    this.service = new MapService(context as unknown as BusContext);
  }

  async refresh() {
    await this.bus.catalogue.setMaps(await this.maps.between());
    this.bench.renewDrivers();
  }

  async save(text: string, change?: Partial<MapDraft>) {
    return unwrap(await this.service.save(csv(text, change)));
  }

  /** Saves the map, puts the device on the bench with it, and gives the instrument's id. */
  async mapped(text: string) {
    return this.add(modelOfMap((await this.save(text)).id), PLACE);
  }

  /** By channel, a few polls from now. */
  async samples(id: string) {
    await this.clock.advance(3000);
    return Object.fromEntries(this.live(id).latest.samples.map((sample) => [sample.channel, sample]));
  }
}
