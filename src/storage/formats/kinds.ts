/** One declaration for each kind of stored thing. docs/dev/storage.md says how to change one, or add one. */
import type { StoreNames, StoreValue } from 'idb';
import type { GenericSchema } from 'valibot';
import { CALIBRATION_FORMAT } from '../../model/calibration';
import type { RecordKind, Records, SealedKind } from '../../model/record-kinds';
import { EXTENDED_MAP_VERSION, MAP_VERSION } from '../../model/register-map';
import type { LogStore, Schema } from '../schema';
import * as shapes from './shapes';

/** Something stored, of any format, before its shape has been checked. */
export type Fields = Readonly<Record<string, unknown>>;

/** Takes one value from a format to the next. */
interface UpgradeStep {
  /** The version of the database that it came with. */
  readonly database: number;
  /** The version of the backup that it came with, if it raised that too. */
  readonly backup?: number;
  /** It may depend on nothing but its argument, so that every laptop gets the same result. */
  readonly upgrade: (old: Fields) => Fields;
}

/** The texts in a value, as `instrument` or `probes.instrument`. A path goes through lists. */
type TextPath<T> = {
  [Key in keyof T & string]-?: Each<T[Key]> extends string
    ? Key
    : Each<T[Key]> extends object
      ? `${Key}.${TextPath<Each<T[Key]>>}`
      : never;
}[keyof T & string];
type Each<T> = NonNullable<T> extends readonly (infer Item)[] ? Item : NonNullable<T>;

interface Declaration<Path = string> {
  /** Of the current format. */
  readonly shape: GenericSchema;
  /** The one that this version writes. */
  readonly format: number;
  /** A higher one that only adds to it, and is stated only by a record that needs it. Both are current. */
  readonly extended?: number;
  /** The field in which a value states its own format. Where that is absent, the format is 1. */
  readonly formatField?: 'format' | 'version';
  /** Step n takes format n to n + 1. Add to the end; never change a released one. */
  readonly steps: readonly UpgradeStep[];
  /** The fields that hold the id of an instrument. */
  readonly instruments: readonly Path[];
  /** Its records are sealed as they are stored. */
  readonly sealing?: Sealing;
}

interface Sealing {
  /** Until then it is a draft, which is in no chain. */
  readonly isFinished: (record: Fields) => boolean;
  /** What keeps changing, and is not hashed. Never change a released list. */
  readonly leftOut: readonly string[];
  /** What may yet be found out about a finished one. A laptop that adds to another's record leaves it unsealed. */
  readonly foundLater: (record: Fields) => readonly string[];
}

export type StoredKind = Exclude<StoreNames<Schema>, LogStore>;

/** In the current format. */
export type Stored<Kind extends StoredKind> = Kind extends RecordKind
  ? Records[Kind]
  : StoreValue<Schema, Kind>;

/** A record states its format. The others have that of the database or backup that they are in. */
type Declarations = {
  readonly [Kind in StoredKind]: Declaration<TextPath<Stored<Kind>>> &
    (Kind extends SealedKind ? { readonly sealing: Sealing } : { readonly sealing?: never }) &
    (Kind extends RecordKind
      ? Required<Pick<Declaration, 'formatField'>>
      : { readonly formatField?: never; readonly steps: readonly Required<UpgradeStep>[] });
};

export const KINDS: Readonly<Record<StoredKind, Declaration>> = {
  // An entry's own id is what the others refer to. `Newcomers` chooses it.
  instruments: {
    shape: shapes.InstrumentShape,
    format: 1,
    steps: [],
    instruments: ['doubt.of', 'handovers.to', 'handovers.records.instrument'],
  },
  settings: { shape: shapes.SettingsShape, format: 1, steps: [], instruments: [] },
  gaps: { shape: shapes.GapShape, format: 1, steps: [], instruments: ['instrument'] },

  alarms: {
    shape: shapes.AlarmShape,
    format: 1,
    formatField: 'format',
    steps: [],
    instruments: ['instrument'],
  },
  approvals: {
    shape: shapes.ApprovalShape,
    format: 1,
    formatField: 'format',
    steps: [],
    instruments: [],
    sealing: { isFinished: () => true, leftOut: [], foundLater: () => [] },
  },
  calibrations: {
    shape: shapes.CalibrationShape,
    format: CALIBRATION_FORMAT,
    formatField: 'format',
    steps: [],
    instruments: ['instrument'],
    sealing: {
      isFinished: ({ ending }) => ending !== undefined,
      leftOut: ['returnedAt', 'offSite'],
      foundLater: ({ holds }) =>
        holds === 'unknown'
          ? ['holds', 'confirmedAt', 'closedAt', 'inMode', 'inForceFrom', 'writes', 'after']
          : ['closedAt'],
    },
  },
  chains: { shape: shapes.ChainEndShape, format: 1, formatField: 'format', steps: [], instruments: [] },
  changes: {
    shape: shapes.ChangeShape,
    format: 1,
    formatField: 'format',
    steps: [],
    instruments: ['instrument'],
    sealing: {
      isFinished: ({ outcome }) => outcome !== 'pending',
      leftOut: ['overheard.count', 'overheard.until', 'overheard.last'],
      foundLater: ({ outcome }) => (outcome === 'unknown' ? ['outcome', 'problem', 'after'] : []),
    },
  },
  criteria: { shape: shapes.ReviewRulesShape, format: 1, formatField: 'format', steps: [], instruments: [] },
  maps: {
    shape: shapes.MapShape,
    format: MAP_VERSION,
    extended: EXTENDED_MAP_VERSION,
    formatField: 'version',
    steps: [],
    instruments: [],
  },
  methods: {
    shape: shapes.MethodShape,
    format: 1,
    formatField: 'format',
    steps: [],
    instruments: ['instruments'],
  },
  notes: { shape: shapes.NoteShape, format: 1, formatField: 'format', steps: [], instruments: [] },
  reviews: {
    shape: shapes.ReviewShape,
    format: 1,
    formatField: 'format',
    steps: [],
    instruments: ['instrument'],
  },
  runs: { shape: shapes.RunShape, format: 1, formatField: 'format', steps: [], instruments: [] },
  seals: { shape: shapes.SealShape, format: 1, formatField: 'format', steps: [], instruments: [] },
  sites: { shape: shapes.SiteShape, format: 1, formatField: 'format', steps: [], instruments: [] },
  snapshots: { shape: shapes.SnapshotShape, format: 1, formatField: 'format', steps: [], instruments: [] },
  standards: { shape: shapes.StandardShape, format: 1, formatField: 'format', steps: [], instruments: [] },
  visits: {
    shape: shapes.SiteVisitShape,
    format: 1,
    formatField: 'format',
    steps: [],
    instruments: ['channels.instrument', 'probes.instrument'],
    // Any laptop can withdraw a visit, and only the one that made it could seal it again.
    sealing: {
      isFinished: ({ endedAt }) => endedAt !== undefined,
      leftOut: ['withdrawn'],
      foundLater: () => [],
    },
  },
} satisfies Declarations;

export function highestFormat(kind: StoredKind): number {
  const { format, extended = format } = KINDS[kind];
  return Math.max(format, extended);
}

export const STORED_KINDS = Object.keys(KINDS) as StoredKind[];

export function isRecordKind(name: string): name is RecordKind {
  return STORED_KINDS.some((kind) => kind === name && KINDS[kind].formatField !== undefined);
}

export const RECORD_KINDS = STORED_KINDS.filter(isRecordKind);

export function isSealedKind(name: string): name is SealedKind {
  return isRecordKind(name) && KINDS[name].sealing !== undefined;
}

export const SEALED_KINDS = RECORD_KINDS.filter(isSealedKind);
