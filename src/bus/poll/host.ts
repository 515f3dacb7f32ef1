import type { Catalogue } from '../../instruments/catalogue';
import type { Clock } from '../../modbus/clock';
import type { Coefficients, Instrument } from '../../model/instrument';
import type { Found } from '../recognise';

/** What a poller needs of its bus. */
export interface PollHost {
  readonly catalogue: Catalogue;
  readonly clock: Clock;
  intervalMs(): number;
  /** How many instruments are failing, if there is a healthy one for them to slow down; otherwise 0. */
  deadAmongLiving(): number;
  /** When a failing instrument should next be tried, so that the tries at all of them are evenly spread. */
  nextRetryAt(id: string): number;
  /** One that had been gone for a while is back, so others may be. */
  returned(): void;
  /** Interrupts every poller if the computer has just woken up. */
  checkAwake(): void;
  adopt(found: Found): Promise<unknown>;
  /** See `BusHost`. */
  isSameUnit(id: string, coefficients: Coefficients | undefined): Promise<boolean>;
  /** Another entry that is logging what answers at this one's place. */
  loggedAs(instrument: Instrument): Instrument | undefined;
  /** Follows an instrument that has gone quiet to the other place where it may be. */
  lookElsewhere(instrument: Instrument): Promise<void>;
  /** It has answered at its old place, after a change that may have moved it. */
  stayedPut(instrument: Instrument): Promise<void>;
  /** Something else answers where this instrument was. */
  investigate(instrument: Instrument): void;
}
