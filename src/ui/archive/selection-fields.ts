import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { t } from '../../i18n/translate';
import type { Selection } from '../../model/archive';
import type { Instrument } from '../../model/instrument';
import { Part } from '../parts/element';
import { checkbox, timeField } from '../parts/controls';
import { groupedBySite, listedName, nameOfSite } from '../parts/site-filter';

let count = 0;

function fault({ instruments, from = -Infinity, to = Infinity }: Selection): string | undefined {
  if (instruments?.length === 0) return t('selection.none');
  if (Number.isNaN(from) || Number.isNaN(to)) return t('selection.incomplete');
  return from < to ? undefined : t('selection.reversed');
}

/** Instruments and a range of time. */
@customElement('pb-selection-fields')
export class SelectionFields extends Part {
  @property({ attribute: false }) instruments: readonly Instrument[] = [];
  @property({ attribute: false }) initial: Selection = {};
  /** Only said here. Whoever uses the selection adds it. */
  @property({ attribute: false }) site: string | undefined;
  /** Given undefined while the fields make no sense. */
  @property({ attribute: false }) onChange!: (selection: Selection | undefined) => void;
  @state() private edited: Selection | undefined;
  private readonly fieldsId = `selection-${++count}`;

  protected override render(): TemplateResult {
    const selection = this.edited ?? this.initial;
    const all = this.instruments.map(({ id }) => id);
    const chosen = new Set(selection.instruments ?? all);
    const tick = (id: string, on: boolean): void => {
      const instruments = all.filter((each) => (each === id ? on : chosen.has(each)));
      this.change({ instruments: instruments.length === all.length ? undefined : instruments });
    };
    const message = fault(selection);
    const { site, instruments } = this;
    const groups = site ? [{ title: undefined, entries: instruments }] : groupedBySite(instruments);
    return html`${site ? html`<p>${t('sites.onlyAt', { site: nameOfSite(site) })}</p>` : nothing}
      <fieldset class="ticks">
        <legend>${t('selection.instruments')}</legend>
        ${checkbox(t('selection.all'), !selection.instruments, (on) => this.change({ instruments: on ? undefined : [] }))}
        ${groups.map(({ title, entries }) => [
          title ? html`<p class="site-group">${title}</p>` : nothing,
          entries.map((entry) =>
            checkbox(listedName(entry), chosen.has(entry.id), (on) => tick(entry.id, on)),
          ),
        ])}
      </fieldset>
      <div class="fields roomy">
        ${(['from', 'to'] as const).map((end) =>
          timeField(
            `${this.fieldsId}-${end}`,
            t(`selection.${end}`),
            this.initial[end],
            (time) => this.change({ [end]: time }),
            t('selection.open'),
          ),
        )}
      </div>
      ${message ? html`<p class="error" role="alert">${message}</p>` : nothing}`;
  }

  private change(change: Selection): void {
    this.edited = { ...(this.edited ?? this.initial), ...change };
    this.onChange(fault(this.edited) ? undefined : this.edited);
  }
}
