import { required } from '../../calibration/make-record';
import { newId } from '../../model/id';
import type { Instrument } from '../../model/instrument';
import { ProblemError } from '../../model/problem';
import type { ReviewRules } from '../../model/review';
import type { SiteVisit, VisitedChannel, VisitedProbe } from '../../model/site-visit';
import { localDay } from '../../rules/local-text';
import { criteriaFor } from '../../rules/review-criteria';

interface VisitBeginning extends Pick<SiteVisit, 'time' | 'site' | 'operator'> {
  readonly entries: readonly Instrument[];
  readonly demo: boolean;
}

export function probeOf({ id, name, model, serial, nameplate }: Instrument): VisitedProbe {
  return { instrument: id, name, model, serial: serial ?? nameplate };
}

export function newVisit({ time, site, operator, entries, demo }: VisitBeginning): SiteVisit {
  if (entries.length === 0) throw new ProblemError({ code: 'round-empty' });
  return {
    id: `VISIT-${localDay(time).replaceAll('-', '')}-${newId().slice(0, 8).toUpperCase()}`,
    ...{ time, updatedAt: time, site },
    operator: required(operator),
    probes: entries.map(probeOf),
    channels: [],
    ...(demo && { demo }),
  };
}

export function withCriteria(channel: VisitedChannel, rules: readonly ReviewRules[]): VisitedChannel {
  return { ...channel, criteria: criteriaFor(rules, channel.channel, channel.unit) };
}
