import type { Catalogue } from '../../instruments/catalogue';
import type { Clock } from '../../modbus/clock';
import type { Master } from '../../modbus/master';
import type { Place } from '../../model/line';
import type { BusEntries } from '../host';
import type { Found } from '../recognise';

/** All that a search is told of its bus. */
export interface SearchHost {
  readonly bus: string;
  readonly clock: Clock;
  readonly master: Master;
  readonly catalogue: Catalogue;
  readonly entries: Pick<BusEntries, 'present'>;
  /** Lets polls and the user's commands run. With `fully`, even polls that would wait for the search's turn to end. */
  giveWay(fully: boolean): Promise<void>;
  /** Puts it on the bench, unless it is there already. */
  adopt(found: Found): Promise<unknown>;
  /** Whether an instrument on the bench is answering at this place. */
  isLive(place: Place): boolean;
  changed(): void;
}
