import { create } from "../dom";
import type { Span } from "../plots/axes";
import type { PlotFrame } from "../plots/frame";
import type { Zoom } from "./zoom";

/** What a mouse or a finger on a plot can ask for. */
export interface Target {
  /** Null unless a recording is shown. */
  readonly zoom: Zoom | null;
  seek(seconds: number): void;
  study(span: Span): void;
}

const LEAST_DRAG_PIXELS = 6;
const WHEEL_PIXELS_TO_DOUBLE = 200;

/** A click goes to a moment, a drag chooses a span, and the wheel zooms or, sideways, moves the span. */
export class Gestures {
  private readonly selection = Object.assign(create("div", "selection"), { hidden: true });
  private press: { x: number; seconds: number; carried: Span | null; isDrag: boolean } | null = null;

  /** In the overview, a drag that begins inside the zoomed span carries that span along. */
  constructor(
    private readonly frame: PlotFrame,
    private readonly target: Target,
    private readonly isOverview: boolean,
  ) {
    const { area } = frame;
    area.append(this.selection);
    area.onpointerdown = this.begin.bind(this);
    area.onpointermove = this.move.bind(this);
    area.onpointerup = this.finish.bind(this);
    area.onpointercancel = this.forget.bind(this);
    area.addEventListener("wheel", this.turnWheel.bind(this), { passive: false });
  }

  private begin({ clientX: x, pointerId, button }: PointerEvent): void {
    const { zoom } = this.target;
    if (!zoom || button !== 0) return;
    const seconds = this.frame.secondsAt(x);
    const carries = this.isOverview && !zoom.isWhole && zoom.holds(seconds);
    this.press = { x, seconds, carried: carries ? zoom.span : null, isDrag: false };
    this.frame.area.setPointerCapture(pointerId);
  }

  private move({ clientX }: PointerEvent): void {
    const { press } = this;
    if (!press) return;
    press.isDrag ||= Math.abs(clientX - press.x) >= LEAST_DRAG_PIXELS;
    if (!press.isDrag) return;
    if (press.carried) {
      const [from, to] = press.carried;
      this.target.zoom?.show(from + this.frame.secondsAt(clientX) - press.seconds, to - from);
    } else {
      this.selection.hidden = false;
      this.frame.place(this.selection, this.spanTo(press.seconds, clientX));
    }
  }

  private finish({ clientX }: PointerEvent): void {
    const { press } = this;
    this.forget();
    if (press && !press.isDrag) this.target.seek(press.seconds);
    else if (press && !press.carried) this.target.study(this.spanTo(press.seconds, clientX));
  }

  private forget(): void {
    this.press = null;
    this.selection.hidden = true;
  }

  private spanTo(seconds: number, clientX: number): Span {
    const { left, right } = this.frame.area.getBoundingClientRect();
    const other = this.frame.secondsAt(Math.min(Math.max(clientX, left), right));
    return [Math.min(seconds, other), Math.max(seconds, other)];
  }

  private turnWheel(event: WheelEvent): void {
    const { zoom } = this.target;
    if (!zoom) return;
    event.preventDefault();
    const { deltaX, deltaY, shiftKey } = event;
    const pointed = this.frame.secondsAt(event.clientX);
    if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) {
      zoom.shift(((deltaX + deltaY) / this.frame.area.clientWidth) * zoom.length);
      return;
    }

    if (!zoom.holds(pointed)) zoom.showAround(pointed);
    zoom.scale(2 ** (deltaY / WHEEL_PIXELS_TO_DOUBLE), pointed);
  }
}
