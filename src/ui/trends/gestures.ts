/** Turns mouse, wheel and touch into moves. Places are fractions of the width inside the axes. */
import { clamp } from 'es-toolkit';
import type { TimeRange } from '../../model/trend';
import { inWholeSeconds, panned, zoomed } from './view';

/** A shorter drag is a click. */
const DRAG_PX = 6;
const ZOOM_PER_WHEEL_PX = 0.002;
const WHEEL_LINE_PX = 30;

export type PixelSpan = readonly [number, number];

export interface ChartMoves {
  range(): TimeRange;
  move(range: TimeRange): void;
  /** Whether a drag selects. One finger then selects too, and two move the chart. */
  isPicking(): boolean;
  /** Is offered a drag, with its fractions of the width and of the height. If it declines, the drag zooms. */
  pick(across: PixelSpan, down: PixelSpan): boolean;
}

interface GestureHost {
  area(): DOMRect | undefined;
  /** Undefined if the chart can only be pointed at. */
  moves(): ChartMoves | undefined;
  point(place: number | undefined): void;
  select(span: PixelSpan | undefined): void;
}

export class Gestures {
  /** Where each pointer that is down was last seen, in pixels. */
  private readonly pointers = new Map<number, number>();
  private startX = 0;
  private startY = 0;
  private mode: 'zoom' | 'pan' = 'zoom';
  private dragging = false;

  constructor(private readonly host: GestureHost) {}

  listenTo(element: HTMLElement): void {
    element.addEventListener('pointerdown', (event) => {
      if (event.button > 1) return;
      element.setPointerCapture(event.pointerId);
      this.down(event);
    });
    element.addEventListener('pointermove', (event) => this.moved(event));
    element.addEventListener('pointerup', (event) => this.up(event));
    element.addEventListener('pointercancel', (event) => this.up(event));
    element.addEventListener('pointerleave', ({ pointerType }) => {
      if (pointerType === 'mouse') this.host.point(undefined);
    });
    element.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
  }

  private get width(): number {
    return this.host.area()?.width ?? 1;
  }

  private place(x: number): number {
    return clamp((x - (this.host.area()?.left ?? 0)) / this.width, 0, 1);
  }

  private down({ pointerId, clientX, clientY, pointerType, shiftKey, button }: PointerEvent): void {
    this.pointers.set(pointerId, clientX);
    [this.startX, this.startY] = [clientX, clientY];
    this.dragging = this.pointers.size > 1;
    const fingerPans = pointerType === 'touch' && (this.dragging || !this.host.moves()?.isPicking());
    this.mode = fingerPans || shiftKey || button === 1 ? 'pan' : 'zoom';
    this.host.select(undefined);
    this.host.point(this.place(clientX));
  }

  private moved({ pointerId, clientX }: PointerEvent): void {
    const { host } = this;
    host.point(this.place(clientX));
    const moves = host.moves();
    const previous = this.pointers.get(pointerId);
    this.dragging ||= previous !== undefined && Math.abs(clientX - this.startX) >= DRAG_PX;
    if (!moves || previous === undefined || !this.dragging) return;
    this.pointers.set(pointerId, clientX);
    const other = [...this.pointers].find(([id]) => id !== pointerId)?.[1];
    if (other !== undefined) {
      const apart = (x: number): number => Math.max(Math.abs(x - other), 4 * DRAG_PX);
      moves.move(zoomed(moves.range(), apart(previous) / apart(clientX), this.place(other)));
    } else if (this.mode === 'pan') {
      moves.move(panned(moves.range(), (previous - clientX) / this.width));
    } else {
      host.select(this.span(clientX));
    }
  }

  private up({ pointerId, clientX, clientY, type }: PointerEvent): void {
    if (!this.pointers.delete(pointerId)) return;
    this.host.select(undefined);
    const [left, right] = this.span(clientX);
    const share = right - left;
    if (type !== 'pointerup' || this.mode !== 'zoom' || share * this.width < DRAG_PX) return;
    const moves = this.host.moves();
    const { top = 0, height = 1 } = this.host.area() ?? {};
    const depth = (y: number): number => clamp((y - top) / height, 0, 1);
    const down = [depth(Math.min(this.startY, clientY)), depth(Math.max(this.startY, clientY))] as const;
    if (!moves || moves.pick([left, right], down) || share === 1) return;
    moves.move(inWholeSeconds(zoomed(moves.range(), share, left / (1 - share))));
  }

  private span(x: number): [number, number] {
    return [this.place(Math.min(this.startX, x)), this.place(Math.max(this.startX, x))];
  }

  private wheel(event: WheelEvent): void {
    const moves = this.host.moves();
    if (!moves) return;
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PX;
    const [across, along] = [event.deltaX * pixels, event.deltaY * pixels];
    const range = moves.range();
    moves.move(
      event.shiftKey || Math.abs(across) > Math.abs(along)
        ? panned(range, (across || along) / this.width)
        : zoomed(range, Math.exp(along * ZOOM_PER_WHEEL_PX), this.place(event.clientX)),
    );
  }
}
