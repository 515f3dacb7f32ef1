/** Markers and gaps as one list, in words. */
import { channelLabel, loadWords, word } from '../../i18n/describe';
import { formatDuration } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { AlarmEvent } from '../../model/alarm';
import type { Note } from '../../model/record';
import type { Marker, TraceGap, Trend } from '../../model/trend';
import { about, gapReason, modelOf, traceLabel } from './lines';

export const MARKER_KINDS = ['calibration', 'change', 'alarm', 'note'] as const;

export interface ChartEvent {
  readonly kind: Marker['kind'] | 'gap';
  readonly time: number;
  readonly text: string;
  readonly gap?: TraceGap;
  readonly note?: Note;
}

/** If a model's words cannot be loaded, its changes are labelled with their keys. */
export async function loadSettingWords({ markers }: Trend): Promise<void> {
  const models = new Set(markers.flatMap((marker) => (marker.kind === 'change' ? marker.model : [])));
  await Promise.allSettled([...models].map(loadWords));
}

function alarmText({ kind, breach }: AlarmEvent, model: string): string {
  if (kind === 'lost-contact') return t('trends.alarm.lost-contact');
  if (!breach) return t('trends.kind.alarm');
  return t(`trends.alarm.${kind}`, { ...breach, channel: channelLabel(model, breach.channel) });
}

function markerText(marker: Exclude<Marker, { kind: 'note' }>, model: string): string {
  if (marker.kind === 'calibration') return t(marker.checkOnly ? 'trends.check' : 'trends.kind.calibration');
  if (marker.kind === 'alarm') return alarmText(marker.alarm, model);
  return t(`trends.change.${marker.outcome}`, { setting: word(marker.model, marker.setting) });
}

/** Oldest first. A gap that the channels of an instrument share is listed once. */
export function eventsOf({ markers, traces, instruments }: Trend): ChartEvent[] {
  const marked = markers.map((marker): ChartEvent => {
    const { kind, time } = marker;
    if (marker.kind === 'note') return { kind, time, text: marker.note.text, note: marker.note };
    const text = markerText(marker, modelOf(instruments, marker.instrument));
    return { kind, time, text: about(instruments, marker.instrument, text) };
  });
  const gaps = new Map<string, ChartEvent>();
  for (const trace of traces) {
    const { instrument } = trace;
    for (const gap of trace.gaps) {
      const values = { reason: gapReason(gap), duration: formatDuration(gap.to - gap.from) };
      const said = t(`trends.gap.${gap.open ? 'open' : 'closed'}`, values);
      // A change of unit is of one channel, where any other gap is of the whole instrument.
      const ofChannel = gap.reasons.includes('other-unit');
      const text = about(
        instruments,
        instrument,
        ofChannel ? `${traceLabel(instruments, trace)} · ${said}` : said,
      );
      gaps.set(`${instrument} ${gap.from} ${gap.to} ${text}`, { kind: 'gap', time: gap.from, text, gap });
    }
  }
  return [...marked, ...gaps.values()].sort((a, b) => a.time - b.time);
}
