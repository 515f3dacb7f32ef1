import type { AlarmHistory } from '../model/alarm';
import type { Selection } from '../model/archive';
import type { AppState, SearchDepth } from '../model/bus-state';
import type { InstrumentEdit, NewInstrument } from '../model/instrument';
import type { HeldReadings, LastStop } from '../model/log-status';
import type { Result } from '../model/problem';
import type { RegisterMap } from '../model/register-map';
import type { PortChoice } from '../model/settings';
import type { CalibrationService } from '../app/calibration/service';
import type { MapService } from '../app/maps/service';
import type { SettingsService } from '../app/settings/service';
import type { ToolsService } from '../app/tools/service';

export interface Services {
  settings: SettingsService;
  calibration: CalibrationService;
  maps: MapService;
  tools: ToolsService;
}

/** What the page may ask of the bus worker. No method throws. */
export interface BusApi {
  /** Later calls wait for it. After a failure it can be called again. Wrap both callbacks in comlink's `proxy`. */
  start(
    demo: boolean,
    onState: (state: AppState) => Promise<void> | void,
    lastStop: () => Promise<LastStop> | LastStop,
  ): Promise<Result>;
  connect(choice: PortChoice): Promise<Result>;
  disconnect(): Promise<Result>;
  search(depth: SearchDepth): Promise<Result>;
  stopSearch(): Promise<Result>;
  forgetSearch(): Promise<Result>;
  setInterval(intervalMs: number): Promise<Result>;
  addInstrument(instrument: NewInstrument): Promise<Result>;
  editInstrument(id: string, edit: InstrumentEdit): Promise<Result>;
  acknowledge(alarms: readonly string[]): Promise<Result>;
  alarmHistory(): Promise<Result<AlarmHistory>>;
  startRun(name: string, comment: string): Promise<Result>;
  endRun(): Promise<Result>;
  /** Stores what has been read so far, and takes in what an import or a restore has stored. */
  flush(): Promise<Result>;
  /** What could not be stored so far. */
  held(): Promise<Result<HeldReadings>>;
  /** See `Session.endPeriods`. It is done in whichever tab has the bus. */
  endPeriods(selection: Selection): Promise<Result<number | undefined>>;
  /** The stored register maps. */
  maps(): Promise<Result<RegisterMap[]>>;
  /** Loaded on first use. Its methods all give a `Result`. It rejects only if it cannot be loaded. */
  service(name: keyof Services): Promise<unknown>;
}
