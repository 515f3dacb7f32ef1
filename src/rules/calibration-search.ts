import type { CalibrationRecord } from '../model/calibration';
import type { HistoryFilter } from '../model/calibration-lists';
import { outcomeOf } from './calibration-status';
import { localDay } from './local-text';

export function matches(record: CalibrationRecord, filter: HistoryFilter): boolean {
  const { instruments, outcome = '', text = '', from = '', to = '' } = filter;
  const day = localDay(record.time);
  const lots = record.points.flatMap(({ standard }) => [standard.maker, standard.lot]);
  const words = [
    record.id,
    record.name,
    record.serial ?? record.nameplate,
    record.operator,
    record.location,
    record.remark,
    ...lots,
  ]
    .join(' ')
    .toLowerCase();
  return (
    (instruments?.includes(record.instrument) ?? true) &&
    ['', outcomeOf(record)].includes(outcome) &&
    day >= from &&
    (to === '' || day <= to) &&
    text
      .toLowerCase()
      .split(/\s+/)
      .every((part) => words.includes(part))
  );
}
