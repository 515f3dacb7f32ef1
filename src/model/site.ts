import type { StoredRecord } from './record';

/** The site of whatever names none. Each laptop has its own first site under this id. */
export const FIRST_SITE = 'main';

/** A plant or a station, with its own bench, adapters and alarms. */
export interface Site extends StoredRecord {
  readonly name: string;
  readonly place: string;
  readonly note: string;
  /** The `Instrument.bus` of each adapter's line, in the order added. The first is the site's own id. */
  readonly buses: readonly string[];
  /** It has become a part of that site. It is kept so that older files still find their way there. */
  readonly mergedInto?: string;
  /** A CSV file brought it, so only its name tells which of a backup's sites it is. */
  readonly fromCsv?: boolean;
}

export type SiteDetails = Pick<Site, 'name' | 'place' | 'note'>;

/** An instrument's readings before `until`, and since its previous stay, were taken at this site. */
export interface Stay {
  readonly site: string;
  readonly until: number;
}

/** What connecting has shown about where the laptop is. */
export type SiteNotice =
  /** What answers is the present site's, so the app has switched to it. */
  | { readonly kind: 'recognised' }
  /** Other instruments answer, and none of the site's own. The `absent` ones are not expected to. */
  | { readonly kind: 'looks-new'; readonly absent: readonly string[] }
  /** The user has connected, and nothing has answered. It may be another place, or a fault in the wiring. */
  | { readonly kind: 'silent' }
  /** What answers fits each of these. */
  | { readonly kind: 'which'; readonly sites: readonly string[] }
  /** The user has switched sites, and the adapter is still on this one's line. */
  | { readonly kind: 'elsewhere'; readonly site: string };

/** The laptop's coming to a line, for as long as it is open which site that is. It outlasts a reload. */
export interface Landing {
  readonly since: number;
  /** The user connected the adapter. */
  readonly attended: boolean;
  /** The lines of several sites that fit it. */
  readonly rivals?: readonly string[];
  /** The user has said that it is the present site, or one of its own instruments has answered. */
  readonly settled?: boolean;
}
