import type { Selection } from '../../model/archive';
import { newId } from '../../model/id';

type Message =
  | { readonly ask: string; readonly selection: Selection }
  | { readonly answer: string; readonly heldFrom: number | undefined };

/** The tab that has the bus may be frozen, or of a version that does not answer. */
const PATIENCE_MS = 3000;

/** Lets a tab ask the one that has the bus to end its archive periods. */
export class OtherTabs {
  private readonly channel: BroadcastChannel;
  private readonly asked = new Map<string, (heldFrom: number | undefined) => void>();

  constructor(
    database: string,
    hasBus: () => boolean,
    endPeriods: (selection: Selection) => Promise<number | undefined>,
  ) {
    this.channel = new BroadcastChannel(`${database}-periods`);
    this.channel.onmessage = async ({ data }: MessageEvent<Message>) => {
      if ('answer' in data) this.asked.get(data.answer)?.(data.heldFrom);
      else if (hasBus()) this.send({ answer: data.ask, heldFrom: await endPeriods(data.selection) });
    };
  }

  /** Gives what that tab's `endPeriods` gave. */
  endPeriods(selection: Selection): Promise<number | undefined> {
    const ask = newId();
    return new Promise<number | undefined>((resolve) => {
      this.asked.set(ask, resolve);
      setTimeout(() => resolve(undefined), PATIENCE_MS);
      this.send({ ask, selection });
    }).finally(() => this.asked.delete(ask));
  }

  private send(message: Message): void {
    this.channel.postMessage(message);
  }
}
