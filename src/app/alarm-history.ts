import type { AlarmEvent, AlarmHistory } from '../model/alarm';
import { selectedRanges } from '../rules/site-ranges';
import type { Session } from './session';

/** The newest alarms that were raised at the present site. */
export async function alarmHistory(session: Session, limit: number): Promise<AlarmHistory> {
  const { site, sites } = session.state;
  const instruments = session.bench.roster.all;
  const stays = instruments.flatMap((entry) =>
    selectedRanges({ site }, entry, sites).map((range) => ({ ...range, instrument: entry.id })),
  );
  const events: AlarmEvent[] = [];
  await session
    .records('alarms')
    .newestFirst((event) => events.push(event) <= limit, sites.length > 1 ? stays : undefined);
  return { events: events.slice(0, limit), older: events.length > limit, instruments };
}
