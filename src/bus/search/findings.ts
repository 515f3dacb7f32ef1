import type { Catalogue } from '../../instruments/catalogue';
import type { Family } from '../../instruments/family';
import type { Diagnosis, SearchDepth } from '../../model/bus-state';
import { UNKNOWN_MODEL } from '../../model/instrument';
import { compatibleLines, samePlace, type Place } from '../../model/line';
import type { Found } from '../recognise';
import { refusesUnknown } from './plan';
import { readOf, type Probe } from './probe';

interface Find extends Found {
  /** The probe that it answered. */
  readonly by: Probe;
}

/** What a search has learned so far, and which probes that makes needless. */
export class Findings {
  all: readonly Find[] = [];
  /** By `readOf`: the reads that one device answers at every address. */
  private readonly everywhere = new Map<string, Place>();
  /** By address and `readOf`: the longest wait in which a probe met silence. */
  private readonly silences = new Map<string, number>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly depth: SearchDepth,
  ) {}

  get warnings(): Diagnosis[] {
    return [...new Set(this.everywhere.values())].map(({ address, line }) => ({
      code: 'every-address',
      place: { address, line },
    }));
  }

  at(place: Place): Find[] {
    return this.all.filter((find) => samePlace(find, place));
  }

  beside({ address, line }: Place): Find[] {
    return this.all.filter((find) => find.address !== address && compatibleLines(find.line, line));
  }

  /** It takes the place of an unknown device. */
  add(find: Find): void {
    this.all = [...this.all.filter((it) => it.model !== UNKNOWN_MODEL || !samePlace(it, find)), find];
  }

  answersEverywhere(device: Place, probe: Probe): void {
    this.everywhere.set(readOf(probe), this.everywhereBeside(probe) ?? device);
  }

  /** The device on these line settings that is known to answer at every address. */
  everywhereBeside({ line }: Place): Place | undefined {
    return [...this.everywhere.values()].find((device) => compatibleLines(device.line, line));
  }

  metSilence(probe: Probe, allowanceMs: number): void {
    const waitedMs = Math.max(allowanceMs, this.silenceMs(probe));
    this.silences.set(`${probe.address} ${readOf(probe)}`, waitedMs);
  }

  silenceMs(probe: Pick<Probe, 'address' | 'line' | 'request'>): number {
    return this.silences.get(`${probe.address} ${readOf(probe)}`) ?? -Infinity;
  }

  familyOf({ model }: Found): Family | undefined {
    return this.catalogue.driverFor(model)?.family;
  }

  /** Whether an unknown device that was found elsewhere may be what answers here, at a maker's query address. */
  mayBeAlias(place: Place): boolean {
    return (
      this.catalogue.families.some(({ query }) => query?.address === place.address) &&
      this.beside(place).some(({ model }) => model === UNKNOWN_MODEL)
    );
  }

  isMeantFor({ families }: Probe, found: Found): boolean {
    const own = this.familyOf(found);
    return families.some((family) => family === own);
  }

  readonly isNeedless = (probe: Probe): boolean => {
    if (this.everywhere.has(readOf(probe))) return true;
    if (this.beside(probe).some((find) => this.familyOf(find)?.query?.address === probe.address)) return true;
    const here = this.at(probe);
    switch (probe.stage) {
      case 'lone':
        return this.all.length > 0;
      case 'opening':
        // The common sweep is soon enough to find a second make at an address that is taken.
        return this.all.some(({ address }) => address === probe.address);
      case 'wide':
        return here.length > 0 || (this.depth === 'quick' && this.rulesOutWide(probe));
      default:
        return here.some(
          (find) => this.isMeantFor(probe, find) || (find.model !== UNKNOWN_MODEL && refusesUnknown(probe)),
        );
    }
  };

  /** Once a model is being polled, there is time left only for the line settings that have proved right. */
  private rulesOutWide({ line }: Probe): boolean {
    const isWide = ({ by }: Find): boolean => by.stage === 'wide';
    if (this.all.some((find) => isWide(find) && compatibleLines(find.line, line))) return false;
    return this.all.some((find) => !isWide(find) || find.model !== UNKNOWN_MODEL);
  }
}
