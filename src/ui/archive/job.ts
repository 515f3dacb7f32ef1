import { html, nothing } from 'lit';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { Progress } from '../../model/archive';
import { fail, type Problem, type Result } from '../../model/problem';
import { app, type Notice } from '../app';

type JobKind = 'export' | 'import' | 'backup' | 'restore' | 'delete';

interface Job {
  readonly kind: JobKind;
  fraction?: number;
  readonly stop: AbortController;
}

/** The long piece of work in progress. It goes on when the user changes screens. */
export let job: Job | undefined;

/** Runs `work` as soon as no job is in progress. */
export async function afterJob<T>(work: () => Promise<T>): Promise<T> {
  while (job) await new Promise((resolve) => app.addEventListener('change', resolve, { once: true }));
  return work();
}

function warnOfLeaving(event: BeforeUnloadEvent): void {
  event.preventDefault();
}

export async function runJob<T>(
  kind: JobKind,
  work: (onProgress: Progress, signal: AbortSignal) => Promise<Result<T>>,
): Promise<Result<T>> {
  if (job) return fail({ code: 'archive-busy' });
  const current: Job = (job = { kind, stop: new AbortController() });
  app.changed();
  window.addEventListener('beforeunload', warnOfLeaving);
  try {
    // Before, so that the job sees the newest readings; after, so that the bus sees new instruments.
    await app.bus.flush();
    const result = await work((fraction) => {
      current.fraction = fraction;
      app.changed();
    }, current.stop.signal);
    await app.bus.flush();
    return result;
  } finally {
    window.removeEventListener('beforeunload', warnOfLeaving);
    job = undefined;
    app.changed();
  }
}

/** Progress and a way to cancel, while a job of this kind runs. */
export function jobBar(kind: JobKind): unknown {
  if (job?.kind !== kind) return nothing;
  return html`<div class="actions">
    <span>${t(`job.${kind}`)}</span>
    <progress aria-label=${t(`job.${kind}`)} value=${job.fraction ?? nothing}></progress>
    <button @click=${() => job?.stop.abort()}>${t('action.cancel')}</button>
  </div>`;
}

export function problemNotice(problem: Problem): Notice {
  return { tone: problem.code === 'cancelled' ? 'info' : 'warning', text: problemText(problem) };
}
