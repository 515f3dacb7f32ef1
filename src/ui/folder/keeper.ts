/** Has the folder updated once a minute, and raises an alarm if that keeps failing. It starts as it loads. */
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import { errorDetail, type Problem } from '../../model/problem';
import { app } from '../app';
import { otherStoppages, type Stoppage } from '../logging/stoppages';
import { storedPreferences } from '../settings/all-preferences';
import { usualExport } from '../settings/dialect';
import { folderChosen } from './chosen';

const EVERY_MS = 60_000;
const RETRY_MS = 15_000;
/** A file that is held open for a moment wakes nobody. */
const GRACE_MS = 120_000;
/** A write to a drive that has gone may never end. */
const STUCK_MS = 300_000;

interface Permitting {
  queryPermission?(options: typeof READ_WRITE): Promise<PermissionState>;
  requestPermission?(options: typeof READ_WRITE): Promise<PermissionState>;
}

declare global {
  interface Window {
    showDirectoryPicker?: (options: typeof READ_WRITE & { id: string }) => Promise<FileSystemDirectoryHandle>;
  }
}

const READ_WRITE = { mode: 'readwrite' } as const;

class FolderKeeper {
  /** Of the last round. */
  problem: Problem | undefined;
  /** When the round under way last showed life. */
  private aliveAt: number | undefined;
  private handle: (FileSystemDirectoryHandle & Permitting) | undefined;
  private failingSince = 0;
  private dueAt = 0;
  private jobs = 0;

  constructor() {
    otherStoppages.add(() => this.stoppage());
    app.addEventListener('change', () => void this.updateIfDue());
  }

  get isWriting(): boolean {
    return this.aliveAt !== undefined;
  }

  /** It needs a click. */
  readonly choose = async (): Promise<void> => {
    const handle = await window
      .showDirectoryPicker?.({ ...READ_WRITE, id: 'probebook' })
      .catch((error: unknown) => {
        if (!(error instanceof DOMException && error.name === 'AbortError')) app.crashed(errorDetail(error));
        return undefined;
      });
    if (!handle || !(await app.report(app.folder.choose(handle, usualExport().dialect)))) return;
    folderChosen.set('on');
    [this.handle, this.problem] = [handle, undefined];
    this.updateNow();
  };

  readonly stop = async (): Promise<void> => {
    folderChosen.set('off');
    [this.handle, this.problem] = [undefined, undefined];
    if (!(await app.report(app.folder.choose(undefined, 'plain')))) folderChosen.set('on');
  };

  remedy(): NonNullable<Stoppage['remedy']> {
    const code = this.problem?.code;
    if (code === 'folder-missing') return { label: t('folder.chooseAgain'), act: this.choose };
    const act = async (): Promise<void> => {
      await this.handle?.requestPermission?.(READ_WRITE);
      this.updateNow();
    };
    return { label: t(code === 'folder-permission' ? 'folder.allow' : 'folder.retry'), act };
  }

  private updateNow(): void {
    this.dueAt = 0;
    app.changed();
  }

  private stoppage(): Stoppage | undefined {
    const now = performance.now();
    const isStuck = now - (this.aliveAt ?? now) > STUCK_MS;
    const lasts = this.problem?.code === 'folder-permission' || now - this.failingSince >= GRACE_MS;
    const problem: Problem | undefined = isStuck
      ? { code: 'folder-stuck' }
      : lasts
        ? this.problem
        : undefined;
    if (!problem || folderChosen.get() !== 'on') return undefined;
    const remedy = isStuck ? undefined : this.remedy();
    return { id: 'folder', kind: 'folder', headline: t('folder.alarm'), cause: problemText(problem), remedy };
  }

  private async updateIfDue(): Promise<void> {
    const [now, jobs] = [performance.now(), app.revisions.of(['jobs'])];
    if (folderChosen.get() !== 'on' || this.isWriting || (now < this.dueAt && jobs === this.jobs)) return;
    // A second early, since this is asked only once a second.
    [this.aliveAt, this.jobs, this.dueAt] = [now, jobs, now + EVERY_MS - 1000];
    const problem = await this.update();
    if (!this.problem) this.failingSince = now;
    if (problem) this.dueAt = Math.min(this.dueAt, performance.now() + RETRY_MS);
    [this.aliveAt, this.problem] = [undefined, problem?.code === 'cancelled' ? undefined : problem];
    app.changed();
  }

  private async update(): Promise<Problem | undefined> {
    const stored = await app.folder.folder();
    if (!stored.ok) return stored.problem;
    // The browser has erased the archive under this page.
    if (!stored.value && this.handle && folderChosen.get() === 'on')
      await app.folder.choose(this.handle, usualExport().dialect);
    this.handle = stored.value?.handle ?? this.handle;
    const { handle } = this;
    if (!handle) return undefined;
    const permission = await handle.queryPermission?.(READ_WRITE).catch(() => undefined);
    if (permission && permission !== 'granted') return { code: 'folder-permission', folder: handle.name };
    await app.bus.flush();
    const result = await app.folder.update(storedPreferences(), () => (this.aliveAt &&= performance.now()));
    return result.ok ? undefined : result.problem;
  }
}

export const folderKeeper = new FolderKeeper();
