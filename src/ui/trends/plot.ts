import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { axisFont, shortUnit, timeAxis, valueAxis } from './axes';
import { LANE, Painter, type Scene } from './paint';
import type { Palette } from './palette';
import type { Scale } from './scales';

/** Leaves the lines most of a narrow chart. */
const WIDTH_PER_AXIS = 120;

export const axesThatFit = (width: number): number => Math.max(Math.floor(width / WIDTH_PER_AXIS), 2);

/** A uPlot chart of a scene. uPlot cannot change its axes, so a new set of units needs a new `Plot`. */
export class Plot {
  private readonly chart: uPlot;
  private readonly axes: readonly uPlot.Axis[];

  constructor(
    private readonly host: HTMLElement,
    private scene: Scene,
    readonly palette: Palette,
  ) {
    this.axes = scene.scales
      .slice(0, axesThatFit(host.clientWidth))
      .map((scale, index) => valueAxis(index, scale.unit, this.colourOf(scale), palette));
    const scales = this.axes.map((_, index): [string, uPlot.Scale] => [
      `y${index}`,
      { range: () => [this.scene.scales[index]?.low ?? 0, this.scene.scales[index]?.high ?? 1] },
    ]);
    const options: uPlot.Options = {
      ...this.size(),
      ms: 1,
      padding: [LANE + 6, this.axes.length > 1 ? 0 : 30, 0, this.axes.length > 0 ? 0 : 30],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { range: () => [this.scene.range.from, this.scene.range.to] },
        ...Object.fromEntries(scales),
      },
      axes: [timeAxis(palette), ...this.axes],
      series: [{}, ...scales.map(([scale]) => ({ scale, paths: () => null, points: { show: false } }))],
      hooks: { draw: [(chart) => this.draw(chart)] },
    };
    this.chart = new uPlot(options, this.corners(), host);
  }

  /** What makes one plot unfit for another scene. */
  static shapeOf({ scales }: Scene, width: number): readonly unknown[] {
    return [axesThatFit(width), scales.map(({ unit, lines }) => [unit, lines.map((it) => it.number)])];
  }

  /** The element that covers the area inside the axes. */
  get area(): HTMLElement {
    return this.chart.over;
  }

  get canvas(): HTMLCanvasElement {
    return this.chart.ctx.canvas;
  }

  show(scene: Scene): void {
    this.scene = scene;
    const size = this.size();
    if (size.width !== this.chart.width || size.height !== this.chart.height) this.chart.setSize(size);
    this.chart.setData(this.corners());
  }

  destroy(): void {
    this.chart.destroy();
  }

  private size(): { width: number; height: number } {
    return { width: this.host.clientWidth, height: this.host.clientHeight };
  }

  /** uPlot shows an axis only for a scale that has data. */
  private corners(): uPlot.AlignedData {
    const { range, scales } = this.scene;
    return [[range.from, range.to], ...scales.slice(0, this.axes.length).map(({ low, high }) => [low, high])];
  }

  private colourOf({ lines: [only, other] }: Scale): string {
    return only && !other ? this.palette.line(only.number) : this.palette.muted;
  }

  private draw(chart: uPlot): void {
    const { ctx: pen, bbox } = chart;
    const ratio = uPlot.pxRatio;
    const box = {
      left: bbox.left / ratio,
      top: bbox.top / ratio,
      width: bbox.width / ratio,
      height: bbox.height / ratio,
    };
    pen.save();
    pen.scale(ratio, ratio);
    pen.font = `600 ${axisFont(this.palette)}`;
    pen.textBaseline = 'middle';
    // uPlot's own axis labels stand on end, which costs a narrow screen too much width.
    const frame = chart.root.getBoundingClientRect();
    chart.root.querySelectorAll('.u-axis').forEach((element, place) => {
      const scale = this.scene.scales[place - 1];
      if (!scale) return;
      const { left, right } = element.getBoundingClientRect();
      const onLeft = place % 2 === 1;
      pen.textAlign = onLeft ? 'right' : 'left';
      pen.fillStyle = this.colourOf(scale);
      pen.fillText(shortUnit(scale.unit), (onLeft ? right - 5 : left + 5) - frame.left, LANE / 2);
    });
    new Painter(pen, box, this.scene, this.palette).paint();
    pen.restore();
  }
}
