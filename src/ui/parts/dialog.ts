import { html, render, type TemplateResult } from 'lit';

let count = 0;

/** Shows a modal dialog, which leaves the document when it closes, by whatever means. */
export function openDialog(
  title: string,
  content: (close: () => void) => TemplateResult,
  onClose?: () => void,
): void {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  const titleId = `dialog-title-${++count}`;
  dialog.setAttribute('aria-labelledby', titleId);
  dialog.addEventListener('close', () => {
    dialog.remove();
    onClose?.();
  });
  render(
    html`<h2 id=${titleId}>${title}</h2>
      ${content(() => dialog.close())}`,
    dialog,
  );
  // Components render in a microtask, and the first field can take the focus only after that.
  queueMicrotask(() => {
    dialog.showModal();
    // Typing replaces what the field starts with, as it does after Tab.
    dialog.querySelector<HTMLInputElement>('input:focus')?.select();
  });
}
