import { topicChannel, type Topic } from '../model/topic';

let channel: BroadcastChannel | undefined;

/** From now on, this worker's announcements reach the pages that show this database. */
export function announceTo(demo: boolean): void {
  channel?.close();
  channel = new BroadcastChannel(topicChannel(demo));
}

/** Hears what every other worker announces. Call `announceTo` first. */
export function hearOthers(listener: (topics: readonly Topic[]) => void): void {
  channel?.addEventListener('message', ({ data }: MessageEvent<readonly Topic[]>) => {
    listener(data);
  });
}

/** Raises these topics' revisions in every tab. */
export function announce(topics: readonly Topic[]): void {
  channel?.postMessage(topics);
}
