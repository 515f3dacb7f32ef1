/** What the user types: checked, and made into records. Throws `ProblemError`. */
import { localDay } from '../rules/local-text';
import { sameData } from '../rules/same-data';
import type { Driver } from '../instruments/driver';
import type { ProcedurePlan, Procedure, Situation } from '../instruments/procedure';
import {
  CALIBRATION_FORMAT,
  SHELF_KINDS,
  type CalibrationRecord,
  type Figure,
  type Label,
  type StabilityChoice,
  type Standard,
} from '../model/calibration';
import {
  INTERVAL_LIMITS,
  MAX_REMARK_LENGTH,
  MAX_TEXT_LENGTH,
  STABILITY_LIMITS,
  type AmendmentRequest,
  type CalibrationSetup,
  type StandardEntry,
} from '../model/calibration-flow';
import { parseExpiry } from '../rules/lots';
import { isOpen, originalId } from '../rules/calibration-status';
import type { SettingValues } from '../model/change';
import { checkField, checkNumber } from '../rules/fields';
import { newId } from '../model/id';
import { ProblemError, unwrap } from '../model/problem';
import type { Host } from './host';
import { dueAt } from './verdict';

const NO_LABEL: Label = { maker: '', lot: '', expiry: '' };

export function tidyText(typed: string, max = MAX_TEXT_LENGTH): string {
  const tidy = typed.replace(/\s+/g, ' ').trim();
  if (tidy.length > max) throw new ProblemError({ code: 'calibration-too-long', max });
  return tidy;
}

export function required(typed: string, max?: number): string {
  if (tidyText(typed, max) === '') throw new ProblemError({ code: 'calibration-needs-text' });
  return tidyText(typed, max);
}

function checkedLabel({ maker, lot, expiry }: Label = NO_LABEL): Label {
  return { maker: tidyText(maker), lot: tidyText(lot), expiry: unwrap(parseExpiry(expiry)) };
}

/** Undefined if it chooses nothing. */
export function checkedStability(choice: StabilityChoice = {}): StabilityChoice | undefined {
  const entries = (['windowMs', 'band', 'percent', 'celsiusBand'] as const).flatMap((key) => {
    const value = choice[key];
    return value === undefined ? [] : [[key, unwrap(checkNumber(value, STABILITY_LIMITS[key]))] as const];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The form's fields, each within its limits, and nothing else. */
export function checkedValues(
  procedure: Procedure,
  situation: Situation,
  values: SettingValues,
): SettingValues {
  return Object.fromEntries(
    procedure.fields(situation, values).map((field) => {
      const value = values[field.key] ?? NaN;
      unwrap(checkField(field, value));
      return [field.key, value];
    }),
  );
}

interface Beginning {
  readonly driver: Driver;
  readonly procedure: Procedure;
  readonly plan: ProcedurePlan;
  readonly situation: Situation;
  readonly setup: CalibrationSetup;
}

export function newRecord(
  host: Host,
  { driver, procedure, plan, situation, setup }: Beginning,
): CalibrationRecord {
  const { id: instrument, name, model, serial, nameplate, firmware } = situation.instrument;
  const { channel, unit, decimals, pressureMbar, follows, awaitsLab } = plan;
  const time = host.clock.wallTime();
  const stability = checkedStability(setup.stability);
  const limits = procedure.fields(situation, setup.values).flatMap((field): Figure[] => {
    const value = Number(setup.values[field.key]);
    const places = String(value).split('.')[1]?.length ?? 0;
    return field.limit && field.kind === 'number'
      ? [{ key: field.key, value, unit: field.unit ?? '', decimals: places }]
      : [];
  });
  return {
    // Readable on paper, and with 32 random bits a day, as good as unique across laptops.
    id: `${host.demo ? 'DEMO' : 'CAL'}-${localDay(time).replaceAll('-', '')}-${newId().slice(0, 8).toUpperCase()}`,
    format: CALIBRATION_FORMAT,
    time,
    updatedAt: time,
    ...{ instrument, name, model, maker: driver.maker, serial, firmware },
    ...(serial === undefined && nameplate && { nameplate }),
    ...{ channel, unit, decimals, pressureMbar, follows, awaitsLab, limits },
    ...(stability && { stability }),
    ...(setup.method && { method: tidyText(setup.method) }),
    location: tidyText(setup.location),
    operator: required(setup.operator),
    remark: tidyText(setup.remark, MAX_REMARK_LENGTH),
    temperatureEntered: situation.samples.some(
      (sample, index) =>
        index > 0 &&
        sample.channel === 'temperature' &&
        sample.quality === 'check' &&
        situation.samples[0]?.quality !== 'check',
    ),
    demo: host.demo,
    procedure: procedure.key,
    title: procedure.title,
    checkOnly: setup.checkOnly,
    choices: setup.values,
    intervalDays: unwrap(checkNumber(setup.intervalDays, INTERVAL_LIMITS)),
    points: plan.points.map(({ medium }, index) => ({
      standard: { ...medium, ...checkedLabel(setup.labels[index]) },
    })),
    before: [],
    after: [],
    adjustments: plan.foundFirst ? plan.points.length : 1,
    writes: [],
    refusals: [],
    notes: plan.notes ?? [],
    stage: 'as-found',
    inMode: false,
    holds: 'unchanged',
  };
}

/** A new record that stands in for an ended one. `versions` are the original and its amendments. */
export function amended(
  versions: readonly CalibrationRecord[],
  request: AmendmentRequest,
  now: number,
): CalibrationRecord {
  const original = versions.find(({ amendment }) => !amendment);
  const last = versions.toSorted((a, b) => (a.amendment?.time ?? 0) - (b.amendment?.time ?? 0)).at(-1);
  if (!last) throw new ProblemError({ code: 'calibration-missing' });
  if (original && isOpen(original)) throw new ProblemError({ code: 'calibration-open' });
  const record = {
    ...last,
    operator: required(request.operator),
    location: tidyText(request.location),
    ...(request.nameplate !== undefined && { nameplate: tidyText(request.nameplate) || undefined }),
    remark: tidyText(request.remark, MAX_REMARK_LENGTH),
    intervalDays: unwrap(checkNumber(request.intervalDays, INTERVAL_LIMITS)),
    points: last.points.map((point, index) => ({
      ...point,
      standard: { ...point.standard, ...checkedLabel(request.labels[index] ?? point.standard) },
    })),
  };
  const { withdrawn } = request;
  if (sameData(record, last) && withdrawn === (last.amendment?.withdrawn ?? false))
    throw new ProblemError({ code: 'calibration-nothing-amended' });
  const of = originalId(last);
  const time = Math.max(now, (last.amendment?.time ?? 0) + 1);
  return {
    ...record,
    id: `${of}-A${versions.length}${newId().slice(0, 3).toUpperCase()}`,
    updatedAt: time,
    // Readings go on naming the original.
    inForceFrom: undefined,
    dueAt: dueAt(record),
    amendment: {
      of,
      time,
      operator: required(request.by),
      reason: required(request.reason, MAX_REMARK_LENGTH),
      withdrawn,
    },
  };
}

export function checkedStandard(entry: StandardEntry, now: number): Standard {
  const { id = newId(), kind, value, retired } = entry;
  if (!SHELF_KINDS.includes(kind)) throw new ProblemError({ code: 'not-a-choice' });
  const valued = kind !== 'reference' && kind !== 'oxygen-zero';
  if (valued && !Number.isFinite(value)) throw new ProblemError({ code: 'not-a-number' });
  return { id, time: now, updatedAt: now, kind, ...(valued && { value }), ...checkedLabel(entry), retired };
}
