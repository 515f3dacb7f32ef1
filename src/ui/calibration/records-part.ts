import { nothing } from 'lit';
import { state } from 'lit/decorators.js';
import { loadWords, problemText } from '../../i18n/describe';
import type { CalibrationRecord } from '../../model/calibration';
import { isOpen } from '../../rules/calibration-status';
import type { Result } from '../../model/problem';
import { app } from '../app';
import { banner } from '../parts/banner';
import { LivePart } from '../parts/element';
import './calibration.css';

const REFRESH_MS = 1500;

/** A part that shows stored records. It reads them again for as long as one of them can still change. */
export abstract class RecordsPart extends LivePart {
  @state() private records: Result<CalibrationRecord[]> | undefined;

  /** Oldest first, amendments included. */
  protected abstract show(records: readonly CalibrationRecord[]): unknown;

  override connectedCallback(): void {
    super.connectedCallback();
    void this.load();
  }

  protected override render(): unknown {
    const { records } = this;
    if (!records) return nothing;
    return records.ok ? this.show(records.value) : banner('danger', problemText(records.problem));
  }

  private async load(): Promise<void> {
    const records = await app.calibration.records();
    const all = records.ok ? records.value : [];
    await Promise.all([...new Set(all.map(({ model }) => model))].map(loadWords));
    this.records = records;
    if (this.isConnected && all.some(isOpen)) setTimeout(() => void this.load(), REFRESH_MS);
  }
}
