import { html, type TemplateResult } from 'lit';

type Fact = readonly [label: string, value: string | undefined];

/** A list of labelled values. Those without a value are left out. */
export function facts(list: readonly Fact[]): TemplateResult {
  return html`<dl class="facts">
    ${list
      .filter(([, value]) => value !== undefined)
      .map(
        ([label, value]) =>
          html`<div>
            <dt>${label}</dt>
            <dd>${value}</dd>
          </div>`,
      )}
  </dl>`;
}
