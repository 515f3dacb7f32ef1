import { html } from 'lit';

const DOT = ' · ';

/** Texts with a dot between them. A line breaks only at a dot, including those within a text. */
export function phrases(texts: readonly string[]): unknown {
  return texts
    .flatMap((text) => text.split(DOT))
    .map((text, index) => html`${index > 0 ? DOT : ''}<span class="phrase">${text}</span>`);
}
