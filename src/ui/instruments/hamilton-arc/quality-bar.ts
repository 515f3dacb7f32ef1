import { clamp } from 'es-toolkit';
import { html, nothing } from 'lit';
import { word } from '../../../i18n/describe';
import { formatPercent } from '../../../i18n/format';
import { icon } from '../../parts/icons';
import type { SettingView } from '../views';

interface Bar {
  /** The field that holds the percentage. */
  readonly key: string;
  /** The manual's limit, and the word that labels it. */
  readonly lowest: number;
  readonly limit: string;
  readonly below: { readonly quality: 'maintenance' | 'failure'; readonly words: readonly string[] };
}

export function qualityBar({ key, lowest, limit, below }: Bar): SettingView {
  return ({ values }, _all, { model }) => {
    const percent = Number(values[key]);
    const low = percent < lowest;
    const label = `${word(model, key)}: ${formatPercent(percent / 100)}. ${word(model, limit)}`;
    return html`<figure class="quality-bar ${low ? below.quality : 'good'}">
      <svg role="img" aria-label=${label}>
        <rect class="track" y="4" width="100%" height="14" rx="3" />
        <rect class="level" y="4" width="${clamp(percent, 0, 100)}%" height="14" rx="3" />
        <line x1="${lowest}%" x2="${lowest}%" y1="0" y2="24" />
        <text x="${lowest}%" y="38" text-anchor=${lowest < 25 ? 'start' : 'middle'}>
          ${word(model, limit)}
        </text>
      </svg>
      ${
        low
          ? html`<figcaption class="remark">
              ${icon(below.quality)}${below.words.map((each) => word(model, each)).join(' ')}
            </figcaption>`
          : nothing
      }
    </figure>`;
  };
}
