import { formatCount, formatMilliseconds, formatSeconds } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { LiveInstrument } from '../../model/bus-state';

interface Figure {
  readonly title: string;
  readonly cell: (live: LiveInstrument) => string;
}

const optional = (ms: number | undefined, format: (ms: number) => string): string =>
  ms === undefined ? '–' : format(ms);

export function healthFigures(): Figure[] {
  return [
    ...(['replies', 'timeouts', 'crcErrors', 'exceptions'] as const).map((key): Figure => ({
      title: t(`health.${key}`),
      cell: ({ health }) => formatCount(health[key]),
    })),
    { title: t('health.latency'), cell: ({ health }) => optional(health.latencyMs, formatMilliseconds) },
    { title: t('health.slowest'), cell: ({ health }) => optional(health.slowestMs, formatMilliseconds) },
    {
      title: t('health.achieved'),
      cell: ({ achievedMs }) => optional(achievedMs, (ms) => formatSeconds(Number(ms.toPrecision(2)))),
    },
  ];
}
