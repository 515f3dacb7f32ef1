import { initialState, Task, TaskStatus } from '@lit/task';
import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { attempt, unwrap, type Result } from '../../model/problem';
import type { Topic } from '../../model/topic';
import { sameData } from '../../rules/same-data';
import { app } from '../app';

const RETRY_MS = 2000;

interface QuerySpec<T, Subject> {
  /** Whose data it is. When that changes, the last result is withdrawn at once. */
  readonly subject?: () => Subject;
  /** Whatever else `read` depends on, such as a page number. The last result stays until the next has come. */
  readonly inputs?: () => unknown;
  /** It is read again as soon as one of these changes. */
  readonly follows?: readonly Topic[];
  /** Topics that keep changing. They cause a read every `ms` at most, and none while the page is hidden. */
  readonly paced?: () => { readonly topics: readonly Topic[]; readonly ms: number };
  /** By default, only a query that follows something tries again: any other may be asking an instrument. */
  readonly retryMs?: number;
  /** It may throw, as `unwrap` does. The signal is aborted when the answer is no longer wanted. */
  read(subject: Subject, signal: AbortSignal): Promise<Result<T>>;
  /** For a host that builds on each result. It is called before the host renders. */
  onResult?(result: Result<T>): void;
}

/** A new box stands for each change of subject, so that a result is not shown again when its subject returns. */
interface Boxed<Subject> {
  readonly value: Subject;
}

type Args<Subject> = readonly [subject: Boxed<Subject>, inputs: unknown, revision: number];

/** The one way in which a screen gets data: a task whose arguments are its subject and the revision that it has seen. */
export class Query<T, Subject = undefined> implements ReactiveController {
  private readonly task: Task<Args<Subject> | [], { subject: Boxed<Subject>; result: Result<T> }>;
  private args: Args<Subject> | [] = [];
  private boxed: Boxed<Subject> | undefined;
  private connected = false;
  private wantedAgain = false;
  private startedAt = 0;
  private retryAt = Infinity;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    host: ReactiveControllerHost,
    private readonly spec: QuerySpec<T, Subject>,
  ) {
    host.addController(this);
    const taskHost: ReactiveControllerHost = {
      addController: (task) => host.addController(task),
      removeController: (task) => host.removeController(task),
      // The start of a read changes nothing on screen.
      requestUpdate: () => (this.pending ? undefined : host.requestUpdate()),
      get updateComplete() {
        return host.updateComplete;
      },
    };
    this.task = new Task(taskHost, {
      args: () => this.nextArgs(),
      argsEqual: Object.is,
      task: ([subject], { signal }) => (subject ? this.read(subject, signal) : initialState),
      onError: (error) => reportError(error),
    });
  }

  /** The latest for the present subject. Undefined until the first has come. */
  get result(): Result<T> | undefined {
    const { value } = this.task;
    return value?.subject === this.subject ? value.result : undefined;
  }

  /** Undefined after a failure too, so whoever uses it must show `result`'s problem. */
  get value(): T | undefined {
    const { result } = this;
    return result?.ok ? result.value : undefined;
  }

  hostConnected(): void {
    this.connected = true;
    app.revisions.addEventListener('raise', this.check);
    if (this.args.length > 0) this.check();
  }

  hostDisconnected(): void {
    this.connected = false;
    app.revisions.removeEventListener('raise', this.check);
    clearTimeout(this.timer);
    this.wantedAgain ||= this.pending;
    this.task.abort();
  }

  /** Reads again, after any read that is under way. */
  refresh(): void {
    this.wantedAgain = true;
    this.check();
  }

  private readonly check = (): void => this.task.hostUpdate();

  private get pending(): boolean {
    return this.task.status === TaskStatus.PENDING;
  }

  private get subject(): Boxed<Subject> {
    const value = this.spec.subject?.() as Subject;
    if (!this.boxed || !sameData(value, this.boxed.value)) this.boxed = { value };
    return this.boxed;
  }

  /** A revision waits for the read under way, or a store that changes faster than it is read would never be shown. */
  private nextArgs(): Args<Subject> | [] {
    if (!this.connected) return this.args;
    const [subject, inputs] = [this.subject, this.spec.inputs?.()];
    const [lastSubject, lastInputs, seen = 0] = this.args;
    const same = subject === lastSubject && sameData(inputs, lastInputs);
    const waitMs = !same ? 0 : this.pending ? Infinity : this.dueAt(seen) - performance.now();
    clearTimeout(this.timer);
    if (waitMs <= 0) {
      this.args = [subject, inputs, app.revisions.latest];
      this.startedAt = performance.now();
      this.wantedAgain = false;
    } else if (waitMs < Infinity) this.timer = setTimeout(this.check, Math.ceil(waitMs));
    return this.args;
  }

  private dueAt(seen: number): number {
    if (this.wantedAgain || app.revisions.of(this.spec.follows ?? []) > seen) return 0;
    const paced = this.spec.paced?.();
    const behind = paced && !document.hidden && app.revisions.of(paced.topics) > seen;
    return Math.min(this.retryAt, behind ? this.startedAt + paced.ms : Infinity);
  }

  private async read(
    subject: Boxed<Subject>,
    signal: AbortSignal,
  ): Promise<{ subject: Boxed<Subject>; result: Result<T> } | typeof initialState> {
    const { spec } = this;
    const result = await attempt(async () => unwrap(await spec.read(subject.value, signal)));
    if (signal.aborted) return initialState;
    const retryMs = spec.retryMs ?? ((spec.follows ?? spec.paced) ? RETRY_MS : Infinity);
    this.retryAt = result.ok ? Infinity : performance.now() + retryMs;
    spec.onResult?.(result);
    return { subject, result };
  }
}
