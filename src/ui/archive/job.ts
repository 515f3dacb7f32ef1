import { proxy } from 'comlink';
import { html, nothing } from 'lit';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { Progress } from '../../model/archive';
import { fail, type Problem, type Result } from '../../model/problem';
import { app, type Notice } from '../app';

export type JobKind = 'export' | 'import' | 'backup' | 'restore' | 'delete';

interface Job {
  readonly kind: JobKind;
  fraction?: number;
  cancelled?: boolean;
}

/** The long piece of work in progress. It goes on when the user changes screens. */
export let job: Job | undefined;

/** Rises whenever a job may have changed what is stored. */
export let jobsEnded = 0;

function warnOfLeaving(event: BeforeUnloadEvent): void {
  event.preventDefault();
}

export async function runJob<T>(
  kind: JobKind,
  work: (onProgress: Progress) => Promise<Result<T>>,
): Promise<Result<T>> {
  if (job) return fail({ code: 'archive-busy' });
  const current: Job = (job = { kind });
  app.changed();
  window.addEventListener('beforeunload', warnOfLeaving);
  try {
    // Before, so that the job sees the newest readings; after, so that the bus sees new instruments.
    await app.bus.flush();
    if (current.cancelled) return fail({ code: 'cancelled' });
    const result = await work(
      proxy((fraction: number) => {
        current.fraction = fraction;
        app.changed();
      }),
    );
    await app.bus.flush();
    return result;
  } finally {
    window.removeEventListener('beforeunload', warnOfLeaving);
    job = undefined;
    jobsEnded++;
    app.changed();
  }
}

/** The worker may not have been given the job yet. */
function cancel(): void {
  if (job) job.cancelled = true;
  void app.archive.cancel();
}

/** Progress and a way to cancel, while a job of this kind runs. */
export function jobBar(kind: JobKind): unknown {
  if (job?.kind !== kind) return nothing;
  return html`<div class="actions">
    <span>${t(`job.${kind}`)}</span>
    <progress aria-label=${t(`job.${kind}`)} value=${job.fraction ?? nothing}></progress>
    <button @click=${cancel}>${t('action.cancel')}</button>
  </div>`;
}

export function problemNotice(problem: Problem): Notice {
  return { tone: problem.code === 'cancelled' ? 'info' : 'warning', text: problemText(problem) };
}
