import type { Topic } from '../../model/topic';

/** A revision for each topic. All come from one count, so the greatest of several tells when any last changed. */
export class Revisions extends EventTarget {
  latest = 0;
  private ofAll = 0;
  private readonly byTopic = new Map<Topic, number>();

  of(topics: readonly Topic[]): number {
    return Math.max(0, ...topics.map((topic) => Math.max(this.byTopic.get(topic) ?? 0, this.ofAll)));
  }

  raise(topics: readonly Topic[]): void {
    this.latest++;
    for (const topic of topics) this.byTopic.set(topic, this.latest);
    this.dispatchEvent(new Event('raise'));
  }

  /** A worker that has ended may have committed something that it never announced. */
  raiseAll(): void {
    this.ofAll = ++this.latest;
    this.dispatchEvent(new Event('raise'));
  }
}
