import { describe, expect, it } from 'vitest';
import type { LogCorrection } from '../../../src/model/review';
import type { SiteVisit, VisitedChannel } from '../../../src/model/site-visit';
import { correctedValue } from '../../../src/rules/log-correction';
import {
  percentOf,
  proposalsOf,
  unconvertedLogs,
  type ProbeHistory,
  type Proposal,
} from '../../../src/rules/proposals';

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const SERIES = { instrument: 'probe', channel: 'conductivity', unit: 'µS/cm' };

/** The visit of the method's first vector. */
function visitOn(day: number, change: Partial<VisitedChannel> = {}): SiteVisit {
  const time = day * DAY;
  const channel: VisitedChannel = {
    ...SERIES,
    dirty: { time, value: 480, meter: 500 },
    clean: { time: time + 5 * MINUTE, value: 505, meter: 502 },
    asFound: [
      { standard: 1000, value: 980 },
      { standard: 250, value: 246 },
    ],
    adjustedAt: time + 20 * MINUTE,
    ...change,
  };
  return {
    id: `day-${day}`,
    time,
    updatedAt: time,
    site: 'river',
    operator: 'Ann',
    channels: [channel],
    endedAt: time + 30 * MINUTE,
  };
}

const propose = (visit: SiteVisit, history: Partial<ProbeHistory> = {}): Proposal[] =>
  proposalsOf(visit, { visits: [visit], adjustments: [], reviews: [], loggedSince: () => 0, ...history });

const signed = { by: 'Ann', at: 0, reason: 'Visit' };
const accepted = ({ correction }: Proposal): LogCorrection => ({ ...correction, made: signed, updatedAt: 0 });
const period = ({ origin, correction }: Proposal) => [origin, correction.time, correction.until];

describe('a visit’s proposals', () => {
  it.each([
    [0.25, 500, 508.40642, 1.676],
    [0.5, 500, 516.87812, 3.353],
    [1, 480, 512.60218, 6.701],
  ])('give the method’s vector at f = %d', (share, raw, value, percent) => {
    const corrections = propose(
      visitOn(14, { clean: { time: 14 * DAY, value: 505, meter: 502 }, adjustedAt: 14 * DAY + 1 }),
    ).map(accepted);
    const corrected = correctedValue(corrections, share * 14 * DAY, raw);
    expect(corrected.value).toBeCloseTo(value, 5);
    expect(corrected.percent).toBeCloseTo(percent, 3);
  });

  it.each([
    [[{ standard: 1, value: 1.07 }], 0.45414009976, 0.762, 0.730210193],
    [[{ standard: 99, value: 97.6 }], 0.45414009976, 81.65, 82.28579614],
    [
      [
        { standard: 7, value: 7.01 },
        { standard: 10, value: 11.8 },
      ],
      1,
      7.12,
      7.068893528,
    ],
  ])('agree with driftR on %j', (asFound, share, raw, value) => {
    const corrections = propose(visitOn(14, { dirty: undefined, asFound, adjustedAt: 14 * DAY })).map(
      accepted,
    );
    expect(correctedValue(corrections, share * 14 * DAY, raw).value).toBeCloseTo(value, 8);
  });

  it('go back to the last cleaning and calibration, and end as each error does', () => {
    const visits = [visitOn(14), visitOn(28), visitOn(42)];
    expect(propose(visits[1], { visits }).map(period)).toEqual([
      ['cleaning', 14 * DAY + 5 * MINUTE, 28 * DAY + 1],
      ['calibration', 14 * DAY + 20 * MINUTE, 28 * DAY + 20 * MINUTE],
    ]);
  });

  it('start the drift at a calibration outside the visits, of that channel only', () => {
    const visits = [visitOn(14), visitOn(28)];
    const adjustments = [
      { ...SERIES, time: 20 * DAY },
      { ...SERIES, channel: 'temperature', time: 22 * DAY },
      { ...SERIES, instrument: 'other', time: 23 * DAY },
      { ...SERIES, time: 30 * DAY },
    ];
    const [fouling, drift] = propose(visits[1], { visits, adjustments });
    expect([fouling.correction.time, fouling.calibratedAt]).toEqual([14 * DAY + 5 * MINUTE, 20 * DAY]);
    expect(period(drift)).toEqual(['calibration', 20 * DAY, 28 * DAY + 20 * MINUTE]);
  });

  it('carry the offsets on after a check with no adjustment, as they were accepted', () => {
    const visits = [visitOn(14, { adjustedAt: undefined }), visitOn(28)];
    const first = accepted(propose(visits[0], { visits })[1]);
    expect(propose(visits[1], { visits })[1].correction).toMatchObject({
      time: first.until,
      start: [
        [246, 4],
        [980, 20],
      ],
    });
    const reviews: LogCorrection[] = [{ ...first, end: [[500, 9]] }];
    const { correction } = propose(visits[1], { visits, reviews })[1];
    expect(correction.start).toEqual([[500, 9]]);
  });

  it('take an adjustment during the visit from the calibration’s own record', () => {
    const adjustments = [{ ...SERIES, time: 14 * DAY + 12 * MINUTE }];
    const [, drift] = propose(visitOn(14, { adjustedAt: undefined }), { adjustments });
    expect(period(drift)).toEqual(['first-reading', 0, adjustments[0].time]);
  });

  it('give fouling in per cent only where it is a share of the signal', () => {
    const end = (change: Partial<VisitedChannel>) => propose(visitOn(14, change))[0].correction.end;
    expect(percentOf(end({}))).toBeCloseTo(4.7917, 4);
    expect(end({ channel: 'ph' })).toEqual([[480, 23]]);
    expect(end({ dirty: { time: DAY, value: 0 }, clean: { time: DAY, value: 2, meter: 9 } })).toEqual([
      [0, 2],
    ]);
  });

  it('are decided once, and open again when that is withdrawn', () => {
    const visit = visitOn(14);
    const fouling = accepted(propose(visit)[0]);
    expect(propose(visit, { reviews: [fouling] }).map(({ decided }) => decided)).toEqual([
      fouling,
      undefined,
    ]);
    expect(propose(visit, { reviews: [{ ...fouling, withdrawn: signed }] })[0].decided).toBeUndefined();
  });

  it('correct the dirty probe until it is lifted', () => {
    const liftedAt = 14 * DAY + 2 * MINUTE;
    expect(propose({ ...visitOn(14), liftedAt })[0].correction.until).toBe(liftedAt);
  });

  it('are none for an open visit, a probe with no earlier log, or no error', () => {
    expect(propose({ ...visitOn(14), endedAt: undefined })).toEqual([]);
    expect(propose(visitOn(14), { loggedSince: () => 15 * DAY })).toEqual([]);
    const right = { clean: { time: 14 * DAY, value: 482, meter: 502 }, asFound: [{ standard: 7, value: 7 }] };
    expect(propose(visitOn(14, right))).toEqual([]);
  });
});

describe('drift in a single standard', () => {
  const driftOf = (standard: number, value: number, change: Partial<VisitedChannel> = {}) =>
    propose(visitOn(14, { asFound: [{ standard, value }], ...change }))[1].correction.end;

  it('is a share of the reading where the standard is far from the water', () => {
    expect(percentOf(driftOf(1413, 1356.48))).toBeCloseTo(4.1667, 4);
    expect(percentOf(driftOf(84, 80))).toBeCloseTo(5);
  });

  it('is a shift near the water, in a zero standard, and for a quantity that drifts by its zero', () => {
    expect(driftOf(500, 480)).toEqual([[480, 20]]);
    expect(driftOf(0, 3)).toEqual([[3, -3]]);
    expect(driftOf(100, 104, { channel: 'turbidity', unit: 'NTU' })).toEqual([[104, -4]]);
  });
});

describe('a station logger’s record of the same probe', () => {
  const live = { ...SERIES, first: 14 * DAY - MINUTE, last: 15 * DAY };
  const historyWith = (unit: string, first = 0): ProbeHistory => {
    const logs = [live, { ...SERIES, unit, first, last: first + 20 * DAY }];
    const loggedSince: ProbeHistory['loggedSince'] = (series) =>
      logs.find((log) => log.unit === series.unit)?.first;
    return { visits: [], adjustments: [], reviews: [], logs, loggedSince };
  };
  const inUnit = (proposals: Proposal[], unit: string): LogCorrection[] =>
    proposals.map(accepted).filter((each) => each.unit === unit);

  it.each([
    ['mS/cm', 1e-3],
    ['uS/cm', 1],
  ])('is corrected in its own unit, %s, over the same period as the live one', (unit, factor) => {
    const proposals = proposalsOf(visitOn(14, { adjustedAt: 14 * DAY + 5 * MINUTE }), historyWith(unit));
    const at = (own: string, raw: number): number =>
      correctedValue(inUnit(proposals, own), 7 * DAY, raw).value;
    expect(at('µS/cm', 500)).toBeCloseTo(516.878, 2);
    expect(at(unit, 500 * factor) / factor).toBeCloseTo(516.878, 2);
  });

  it('takes an offset in degrees without their zero', () => {
    const series = { ...SERIES, channel: 'temperature', unit: '°C' };
    const visit = visitOn(14, { ...series, dirty: undefined, asFound: [{ standard: 10, value: 9 }] });
    const [, drift] = propose(visit, { logs: [{ ...series, unit: '°F', first: 0, last: 20 * DAY }] });
    expect(drift.correction.end).toEqual([[expect.closeTo(48.2), expect.closeTo(1.8)]]);
  });

  it('is left alone if it began after the visit', () => {
    expect(inUnit(proposalsOf(visitOn(14), historyWith('mS/cm', 15 * DAY)), 'mS/cm')).toEqual([]);
  });

  it('is named if the visit’s readings do not convert to its unit', () => {
    const [visit, history] = [visitOn(14), historyWith('ppm')];
    const proposals = proposalsOf(visit, history);
    expect(inUnit(proposals, 'ppm')).toEqual([]);
    expect(unconvertedLogs(visit, proposals, history)).toEqual([{ ...SERIES, unit: 'ppm' }]);
  });
});
