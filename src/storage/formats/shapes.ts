/**
 * What a stored entry or record must hold for the screens and exports to show it. Unknown fields and unknown
 * words are let through, because later versions add them.
 */
import * as v from 'valibot';
// Not destructured from `v`, which would bundle the whole library.
import { array, looseObject, optional } from 'valibot';
import { MAX_INTERVAL_MS } from '../../model/settings';
import { VISIT_STAGES } from '../../model/site-visit';

/** Within what `Date` can hold. */
export const Time = v.pipe(v.number(), v.minValue(-8e15), v.maxValue(8e15));
export const Count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const Id = v.pipe(v.string(), v.nonEmpty());

const Text = v.string();
const Flag = v.boolean();
const Finite = v.pipe(v.number(), v.finite());
/** What an instrument gave, or what was worked out from it, may be NaN. */
const Measured = v.union([v.number(), v.nan()]);
/** As many as `toFixed` takes. */
const Decimals = v.pipe(Count, v.maxValue(100));

const Values = v.record(Text, optional(v.union([Text, Measured])));
const Units = v.record(Text, optional(Text));
const Problem = looseObject({ code: Id });
const Correction = looseObject({ channel: Text, unit: Text, gain: Finite, offset: Finite });
const place = {
  address: Count,
  line: v.object({
    baudRate: Count,
    parity: v.picklist(['none', 'even', 'odd']),
    stopBits: v.picklist([1, 2]),
  }),
};

const Handover = looseObject({
  to: Id,
  from: optional(Time),
  until: optional(Time),
  at: optional(Time),
  name: optional(Text),
  miscorrected: optional(looseObject({ channel: Text, until: Time })),
  misscaledUntil: optional(Time),
  closed: optional(Flag),
  records: optional(array(v.lazy((): v.GenericSchema => ChangeShape))),
});

export const InstrumentShape = looseObject({
  ...place,
  id: Id,
  otherId: optional(Id),
  bus: Text,
  model: Text,
  name: Text,
  fileName: optional(Text),
  site: optional(Id),
  stays: optional(array(looseObject({ site: Id, until: Time }))),
  nameplate: optional(Text),
  coefficients: optional(looseObject({ text: Text, individual: Flag })),
  unproven: optional(
    looseObject({ reason: Id, since: Time, rivals: optional(array(Id)), contested: optional(Flag) }),
  ),
  doubt: optional(looseObject({ reason: Id, of: array(Id) })),
  recognised: optional(looseObject({ ...place, bus: Text, models: array(Text), declined: optional(Flag) })),
  mappedAs: optional(Id),
  inService: optional(looseObject({ since: Time, visit: optional(Id) })),
  setAside: optional(Flag),
  setAsideAt: optional(Time),
  handovers: optional(array(Handover)),
  serial: optional(Text),
  firmware: optional(Text),
  variant: optional(Text),
  options: v.record(Text, v.union([Text, v.number()])),
  timing: looseObject({ allowanceMs: optional(Finite), gapMs: optional(Finite) }),
  logging: optional(
    looseObject({
      intervalMs: optional(Finite),
      archivePeriodMs: optional(Finite),
      lostContactMs: optional(Finite),
      limits: optional(
        array(
          looseObject({
            channel: Text,
            unit: Text,
            low: optional(v.number()),
            high: optional(v.number()),
            hysteresis: v.number(),
            delayMs: Finite,
          }),
        ),
      ),
    }),
  ),
  computed: optional(v.record(Text, v.union([Text, Finite]))),
  computedChannels: optional(array(Text)),
  elsewhere: optional(looseObject(place)),
  correction: optional(Correction),
  identified: Flag,
  unconfirmed: Flag,
  state: v.picklist(['active', 'paused', 'removed']),
  addedAt: Time,
});

export const SettingsShape = looseObject({
  intervalMs: optional(v.pipe(v.number(), v.minValue(0), v.maxValue(MAX_INTERVAL_MS))),
  adapter: optional(looseObject({ vendorId: optional(v.number()) })),
  site: optional(Id),
  lineUses: optional(
    v.record(Text, looseObject({ sending: Id, line: optional(place.line), pauseMs: optional(v.number()) })),
  ),
});

export const GapShape = looseObject({ instrument: Id, time: Time, reason: Text });

const stored = { id: Id, time: Time, updatedAt: Time };
const label = { maker: Text, lot: Text, expiry: Text };

export const StoredShape = looseObject(stored);

const ifSound = <Shape extends v.GenericSchema>(
  shape: Shape,
): v.GenericSchema<unknown, v.InferOutput<Shape> | undefined> => v.fallback(optional(shape), undefined);

/** See `RecordOutline`. It takes any object. */
export const OutlineShape = v.object({
  instrument: ifSound(Id),
  inForceFrom: ifSound(Time),
  until: ifSound(Time),
  amendment: ifSound(v.object({ of: Id })),
  correction: ifSound(v.object({})),
  endsCalibration: ifSound(Flag),
});

const Figure = looseObject({
  key: Text,
  value: Measured,
  unit: Text,
  decimals: Decimals,
  text: optional(Text),
  min: optional(Measured),
  max: optional(Measured),
});

const Capture = looseObject({
  time: Time,
  value: Measured,
  celsius: optional(Measured),
  millivolts: optional(Measured),
  reference: optional(Measured),
  tolerance: optional(Measured),
  stable: Flag,
  rule: looseObject({ windowMs: Measured, band: Measured, celsiusBand: Measured }),
  drift: Measured,
  doubt: optional(looseObject({ code: Id, nominal: optional(Measured) })),
  // JSON turns an absent temperature into null.
  trace: array(v.looseTuple([Measured, Measured, v.nullish(Measured)])),
});

const medium = { kind: Id, unit: Text, nominal: optional(Measured), share: optional(Measured) };

const StabilityChoice = looseObject({
  windowMs: optional(Finite),
  band: optional(Finite),
  percent: optional(Finite),
  celsiusBand: optional(Finite),
});

export const CalibrationShape = looseObject({
  ...stored,
  format: Count,
  instrument: Id,
  inForceFrom: optional(Time),
  name: Text,
  model: Text,
  maker: optional(Text),
  nameplate: optional(Text),
  serial: optional(Text),
  firmware: optional(Text),
  location: Text,
  operator: Text,
  remark: Text,
  demo: Flag,
  procedure: Text,
  title: Text,
  checkOnly: Flag,
  choices: Values,
  channel: Text,
  unit: Text,
  decimals: Decimals,
  pressureMbar: optional(Measured),
  temperatureEntered: Flag,
  intervalDays: Finite,
  limits: array(Figure),
  stability: optional(StabilityChoice),
  method: optional(Text),
  round: optional(Text),
  rack: optional(looseObject({ names: array(Text), place: Finite })),
  follows: optional(Text),
  points: array(
    looseObject({
      standard: looseObject({ ...label, ...medium }),
      asFound: optional(Capture),
      adjusted: optional(Capture),
      asLeft: optional(Capture),
      earlier: optional(array(Capture)),
      residual: optional(Measured),
    }),
  ),
  before: array(Figure),
  after: array(Figure),
  correction: optional(looseObject({ ...Correction.entries, gain: Measured, offset: Measured })),
  adjustments: Count,
  writes: array(
    looseObject({
      time: Time,
      setting: Text,
      point: optional(Finite),
      change: optional(Text),
      outcome: Id,
      effect: Id,
      frames: array(Text),
    }),
  ),
  refusals: array(
    looseObject({
      conditions: array(
        looseObject({ key: Text, quality: Id, bit: optional(looseObject({ word: Text, number: Finite })) }),
      ),
      problem: optional(Problem),
      proposed: optional(array(Figure)),
    }),
  ),
  cautions: optional(array(looseObject({ code: Id, value: Measured, against: Measured }))),
  retyped: optional(array(looseObject({ key: Text, from: Measured, to: Measured, unit: Text }))),
  notes: array(Text),
  stage: Id,
  point: optional(Finite),
  inMode: Flag,
  ending: optional(Id),
  problem: optional(Problem),
  endedAt: optional(Time),
  closedAt: optional(Time),
  holds: Id,
  confirmedAt: optional(Time),
  returnedAt: optional(Time),
  verdict: optional(v.picklist(['pass', 'fail'])),
  dueAt: optional(Time),
  amendment: optional(looseObject({ of: Id, time: Time, operator: Text, reason: Text, withdrawn: Flag })),
});

export const AlarmShape = looseObject({
  ...stored,
  instrument: Text,
  kind: Id,
  breach: optional(looseObject({ channel: Text, limit: Measured, value: Measured, unit: Text })),
  endedAt: optional(Time),
  acknowledgedAt: optional(Time),
});

export const ApprovalShape = looseObject({
  ...stored,
  record: Id,
  fingerprint: optional(Text),
  name: Text,
  approvedAt: Time,
});

export const SealShape = looseObject({
  ...stored,
  key: Text,
  number: Count,
  previous: Text,
  kind: Text,
  record: Text,
  hash: Text,
  signature: Text,
});

export const ChainEndShape = looseObject({ ...stored, length: Count, last: Text, signature: Text });

export const ChangeShape = looseObject({
  ...stored,
  instrument: Text,
  model: Text,
  operator: Text,
  setting: Text,
  before: Values,
  wanted: Values,
  after: optional(Values),
  units: optional(Units),
  outcome: Id,
  problem: optional(Problem),
  frames: array(Text),
  endsCalibration: Flag,
  undoes: optional(Text),
  lapsesUntil: optional(Time),
  overrules: optional(array(Text)),
  calibration: optional(Text),
  overheard: optional(
    looseObject({
      count: v.number(),
      until: Time,
      last: optional(Values),
      registers: optional(looseObject({ start: v.number(), count: v.number() })),
    }),
  ),
});

/** The rest of a map is checked like a file, each time it is loaded. */
export const MapShape = looseObject({
  ...stored,
  format: Text,
  version: Count,
  name: Text,
  registers: array(looseObject({})),
});

export const MethodShape = looseObject({
  ...stored,
  name: Text,
  standards: array(looseObject(medium)),
  limits: array(looseObject({ key: Text, unit: Text, value: Finite, min: Finite, max: Finite, model: Text })),
  channel: Text,
  unit: Text,
  stability: optional(StabilityChoice),
  intervalDays: Finite,
  instruments: array(Id),
  retired: optional(Flag),
});

export const NoteShape = looseObject({ ...stored, text: Text });

export const RunShape = looseObject({ ...stored, name: Text, comment: Text, endedAt: optional(Time) });

export const SiteShape = looseObject({
  ...stored,
  name: Id,
  place: Text,
  note: Text,
  buses: array(Id),
  mergedInto: optional(Id),
  fromCsv: optional(Flag),
});

export const SnapshotShape = looseObject({
  ...stored,
  name: Text,
  model: Text,
  source: looseObject({ name: Text, serial: optional(Text), firmware: optional(Text) }),
  settings: v.record(Text, looseObject({ values: Values, units: optional(Units) })),
});

export const StandardShape = looseObject({
  ...stored,
  ...label,
  kind: Id,
  value: optional(Finite),
  retired: optional(Flag),
});

const Signed = looseObject({ by: Text, at: Time, reason: Text });
const series = { instrument: Id, channel: Text, unit: Text };
const review = { ...stored, ...series, until: Time, made: Signed, withdrawn: optional(Signed) };
const Pairs = array(v.looseTuple([Finite, Finite]));

export const ReviewShape = v.variant('kind', [
  looseObject({
    ...review,
    kind: v.picklist(['flag']),
    level: v.picklist(['suspect', 'bad']),
    check: optional(Id),
    visit: optional(Text),
  }),
  looseObject({
    ...review,
    kind: v.picklist(['correction']),
    cause: v.picklist(['fouling', 'drift', 'other']),
    start: Pairs,
    end: Pairs,
    visit: optional(Text),
    declined: optional(Flag),
  }),
]);

const ErrorLimit = looseObject({ amount: optional(Finite), percent: optional(Finite) });

const Criteria = optional(
  looseObject({ action: ErrorLimit, grades: v.looseTuple([ErrorLimit, ErrorLimit, ErrorLimit, ErrorLimit]) }),
);

export const ReviewRulesShape = looseObject({
  ...stored,
  channel: Text,
  unit: Text,
  criteria: Criteria,
  checks: optional(v.record(Text, optional(Finite))),
});

const WaterReading = optional(
  looseObject({ time: Time, value: Finite, meter: optional(Finite), unsteady: optional(Flag) }),
);

export const SiteVisitShape = looseObject({
  ...stored,
  site: Text,
  operator: Text,
  channels: array(
    looseObject({
      ...series,
      dirty: WaterReading,
      clean: WaterReading,
      asFound: array(looseObject({ standard: Finite, value: Finite })),
      adjustedAt: optional(Time),
      last: WaterReading,
      decimals: optional(Decimals),
      criteria: Criteria,
    }),
  ),
  probes: optional(array(looseObject({ instrument: Id, name: Text, model: Text, serial: optional(Text) }))),
  stage: optional(v.picklist(VISIT_STAGES)),
  liftedAt: optional(Time),
  returnedAt: optional(Time),
  calibrations: optional(array(Id)),
  remark: optional(Text),
  fromPaper: optional(Flag),
  typedAt: optional(Time),
  cutShort: optional(Flag),
  demo: optional(Flag),
  withdrawn: optional(Signed),
  endedAt: optional(Time),
});
