import { clamp } from 'es-toolkit';
import { seriesKey } from '../../model/series-name';
import type { Feed } from './feed';
import type { PixelSpan } from './gestures';
import type { Scene } from './paint';
import { between, timeAt } from './view';

/** Makes Review's selection, from a drag or from the cursor. */
export class Selector {
  /** The time at which a selection by keyboard began, while its other end follows the cursor. */
  private anchor: number | undefined;

  constructor(private readonly feed: Feed) {}

  /** What is in view of the selection, as fractions of the chart's width. */
  get marked(): PixelSpan | undefined {
    const { selection, range } = this.feed;
    if (!selection || selection.to <= range.from || selection.from >= range.to) return undefined;
    const place = (time: number): number => clamp((time - range.from) / (range.to - range.from), 0, 1);
    return [place(selection.from), place(selection.to)];
  }

  /** A drag selects its time, in the panels that it crosses. False while Review is closed. */
  pick([left, right]: PixelSpan, [top, bottom]: PixelSpan, scene: Scene | undefined): boolean {
    const { feed } = this;
    if (!feed.review) return false;
    const panels = scene?.stacked ? scene.scales : [];
    const crossed = panels.filter((_, at) => at + 1 >= top * panels.length && at <= bottom * panels.length);
    const series = crossed.flatMap(({ lines }) => lines.map(seriesKey));
    this.anchor = undefined;
    feed.select({ ...between(timeAt(feed.range, left), timeAt(feed.range, right)), series });
    return true;
  }

  /** The first call begins a selection, and the second ends it. */
  markEnd(time: number): void {
    this.anchor = this.anchor === undefined || !this.feed.selection ? time : undefined;
    if (this.anchor !== undefined) this.feed.select({ ...between(time, time), series: [] });
  }

  follow(time: number): void {
    if (this.anchor !== undefined && this.feed.selection)
      this.feed.select({ ...between(this.anchor, time), series: [] });
  }
}
