import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { axisFont, shortUnit, TIME_AXIS_PX, timeAxis, valueAxis, valueTicks, type ValueTick } from './axes';
import { LANE, panelBox, type Box } from './layout';
import { Painter, type Scene } from './paint';
import type { Palette } from './palette';
import type { Scale } from './scales';
import { timeLabels } from './time-labels';

/** Leaves the lines most of a narrow chart. */
const WIDTH_PER_AXIS = 120;
const TOP_PX = LANE + 4;
const SIDE_PX = 12;
const LABEL_ROW_PX = 16;

export const axesThatFit = (width: number): number => Math.max(Math.floor(width / WIDTH_PER_AXIS), 2);

/**
 * A uPlot chart of a scene. Stacked panels share one canvas and one value axis, which has the ticks of them all.
 * uPlot cannot change its axes, so a new set of them needs a new `Plot`.
 */
export class Plot {
  private readonly chart: uPlot;
  private times: { ticks: readonly number[]; stepMs: number } = { ticks: [], stepMs: 0 };

  constructor(
    private readonly host: HTMLElement,
    private scene: Scene,
    readonly palette: Palette,
  ) {
    const axes = scene.stacked
      ? [valueAxis(0, { unit: '', colour: palette.muted }, () => this.panelTicks(), palette)]
      : scene.scales.slice(0, axesThatFit(host.clientWidth)).map((scale, index) => {
          const ticks = (): ValueTick[] => valueTicks(this.scene.scales[index] ?? scale, this.areaHeight);
          return valueAxis(index, { unit: scale.unit, colour: this.colourOf(scale) }, ticks, palette);
        });
    const options: uPlot.Options = {
      ...this.size(),
      ms: 1,
      padding: [TOP_PX, axes.length > 1 ? 0 : SIDE_PX, 0, axes.length > 0 ? 0 : SIDE_PX],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { range: () => [this.scene.range.from, this.scene.range.to] },
        y: { range: () => [0, 1] },
      },
      axes: [timeAxis(palette, (ticks, stepMs) => (this.times = { ticks, stepMs })), ...axes],
      series: [{}, { scale: 'y', paths: () => null, points: { show: false } }],
      hooks: { draw: [(chart) => this.draw(chart)] },
    };
    this.chart = new uPlot(options, this.corners(), host);
  }

  /** What makes one plot unfit for another scene. */
  static shapeOf({ scales, stacked }: Scene, width: number): readonly unknown[] {
    if (stacked) return ['stacked'];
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
    // Its own value scale is always 0 to 1, so uPlot would keep the old labels unless the times had moved.
    this.chart.redraw(false, true);
  }

  destroy(): void {
    this.chart.destroy();
  }

  private size(): { width: number; height: number } {
    return { width: this.host.clientWidth, height: this.host.clientHeight };
  }

  private get areaHeight(): number {
    return this.host.clientHeight - TOP_PX - TIME_AXIS_PX;
  }

  private panelTicks(): ValueTick[] {
    const area = { left: 0, top: 0, width: 0, height: this.areaHeight };
    return this.scene.scales.flatMap((scale, index, { length }) => {
      const { top, height } = panelBox(area, index, length);
      return valueTicks(scale, height).map(({ place, label }) => ({
        place: 1 - (top + (1 - place) * height) / area.height,
        label,
      }));
    });
  }

  /** uPlot shows an axis only for a scale that has data. */
  private corners(): uPlot.AlignedData {
    return [
      [this.scene.range.from, this.scene.range.to],
      [0, 1],
    ];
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
    pen.textBaseline = 'middle';
    this.drawTimes(chart, box);
    if (!this.scene.stacked) this.drawUnits(chart);
    new Painter(pen, box, this.scene, this.palette).paint();
    pen.restore();
  }

  private drawTimes({ ctx: pen, width }: uPlot, box: Box): void {
    const { range } = this.scene;
    pen.font = axisFont(this.palette);
    pen.fillStyle = this.palette.muted;
    pen.textAlign = 'left';
    const labels = timeLabels(range, this.times.ticks, this.times.stepMs, {
      width,
      x: (time) => box.left + ((time - range.from) / (range.to - range.from)) * box.width,
      measure: (text) => pen.measureText(text).width,
    });
    for (const { text, left, row } of labels)
      pen.fillText(text, left, box.top + box.height + LANE + (row + 0.5) * LABEL_ROW_PX);
  }

  /** uPlot's own axis labels stand on end, which costs a narrow screen too much width. */
  private drawUnits({ ctx: pen, root }: uPlot): void {
    pen.font = `600 ${axisFont(this.palette)}`;
    const frame = root.getBoundingClientRect();
    root.querySelectorAll('.u-axis').forEach((element, place) => {
      const scale = this.scene.scales[place - 1];
      if (!scale) return;
      const { left, right } = element.getBoundingClientRect();
      const onLeft = place % 2 === 1;
      pen.textAlign = onLeft ? 'right' : 'left';
      pen.fillStyle = this.colourOf(scale);
      pen.fillText(shortUnit(scale.unit), (onLeft ? right - 5 : left + 5) - frame.left, LANE / 2);
    });
  }
}
