import type { PropertyValues } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { sameData } from '../../rules/same-data';
import { Part } from '../parts/element';
import { Gestures, type ChartMoves, type PixelSpan } from './gestures';
import type { Scene } from './paint';
import { readPalette } from './palette';
import { Plot } from './plot';
import './trends.css';

export interface ChartHost {
  readonly moves?: ChartMoves;
  point(place: number | undefined): void;
  resized?(): void;
}

const strip = (className: string): HTMLElement =>
  Object.assign(document.createElement('div'), { className, hidden: true });

function position(element: HTMLElement, span: PixelSpan | undefined): void {
  element.hidden = !span;
  if (!span) return;
  element.style.left = `${100 * span[0]}%`;
  element.style.width = `${100 * (span[1] - span[0])}%`;
}

/** The plot, kept to the element's size and the theme, with its cursor and its gestures. */
@customElement('pb-trend-chart')
export class TrendChart extends Part {
  @property({ attribute: false }) scene!: Scene;
  @property({ attribute: false }) host!: ChartHost;
  /** A fraction of the width inside the axes. */
  @property({ attribute: false }) cursor: number | undefined;
  /** What stays marked, as fractions of the width. */
  @property({ attribute: false }) marked: PixelSpan | undefined;
  plot: Plot | undefined;
  private shape: readonly unknown[] = [];
  private readonly cursorLine = strip('trend-cursor');
  private readonly selection = strip('trend-selection');
  private readonly mark = strip('trend-selection marked');
  private readonly dark = matchMedia('(prefers-color-scheme: dark)');
  private readonly resizes = new ResizeObserver(() => {
    this.draw();
    this.host.resized?.();
  });

  private readonly recolour = (): void => {
    this.shape = [];
    this.draw();
  };

  constructor() {
    super();
    new Gestures({
      area: () => this.plot?.area.getBoundingClientRect(),
      moves: () => this.host.moves,
      point: (place) => this.host.point(place),
      select: (span) => position(this.selection, span),
    }).listenTo(this);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
    this.dark.addEventListener('change', this.recolour);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
    this.dark.removeEventListener('change', this.recolour);
    this.plot?.destroy();
    this.plot = undefined;
  }

  protected override updated(changed: PropertyValues<this>): void {
    if (changed.has('scene')) this.draw();
    position(this.mark, this.marked);
    position(this.cursorLine, this.cursor === undefined ? undefined : [this.cursor, this.cursor]);
  }

  private draw(): void {
    this.style.setProperty('--panels', String(this.scene.stacked ? this.scene.scales.length : 1));
    if (this.clientWidth === 0) return;
    const shape = Plot.shapeOf(this.scene, this.clientWidth);
    if (this.plot && sameData(shape, this.shape)) {
      this.plot.show(this.scene);
      return;
    }
    this.shape = shape;
    this.plot?.destroy();
    this.plot = new Plot(this, this.scene, readPalette(this));
    this.plot.area.append(this.mark, this.selection, this.cursorLine);
  }
}
