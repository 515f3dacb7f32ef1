/** What is learned about a mapped instrument lasts through lost contact, until its map changes. */
import { lineLabel, type BusPlace } from '../../model/line';
import type { Layout } from '../../model/register-map';
import { MappedUnit } from './unit';

function keyOf({ bus, address, line }: BusPlace): string {
  return `${bus} ${address} ${lineLabel({ ...line, stopBits: 1 })}`;
}

export class MappedUnits {
  private readonly units = new Map<string, MappedUnit>();
  private latest: MappedUnit | undefined;

  constructor(private readonly layout: Layout) {}

  /** At a new place it begins with the value that last answered, since an instrument may just have moved there. */
  at(place: BusPlace): MappedUnit {
    const unit = this.units.get(keyOf(place)) ?? new MappedUnit(this.layout, this.latest?.witnessAt);
    this.units.set(keyOf(place), unit);
    return (this.latest = unit);
  }

  forget(place: BusPlace): void {
    this.units.delete(keyOf(place));
  }
}
