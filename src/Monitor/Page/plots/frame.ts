import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { create, onThemeChange } from "../dom";
import { type Span, timeAxis, valueAxis } from "./axes";
import { Pen } from "./curves";

/** What a frame shows. */
export interface Picture {
  span: Span;
  /** The time that the axis calls zero. */
  startSeconds: number;
  range: [low: number, high: number];
  paint: (pen: Pen) => void;
}

/** A plot's axes, pointer and playhead, around a picture. It fills its holder. */
export class PlotFrame {
  /** Called when the pointer has moved, over this frame or another of its group. */
  onPointer: (() => void) | null = null;
  private readonly plot: uPlot;
  private readonly playhead = create("div", "playhead");
  private picture: Picture = { span: [0, 1], startSeconds: 0, range: [0, 1], paint: () => undefined };

  /** The frames of one group share the pointer's time. */
  constructor(holder: HTMLElement, group: string) {
    this.plot = new uPlot(this.options(group), [[], []], holder);
    this.plot.over.append(this.playhead);
    this.showPlayhead(null);
    new ResizeObserver(() => {
      if (holder.clientWidth > 0) this.plot.setSize({ width: holder.clientWidth, height: holder.clientHeight });
    }).observe(holder);
    onThemeChange(() => {
      this.show(this.picture);
    });
  }

  /** The area inside the axes. */
  get area(): HTMLElement {
    return this.plot.over;
  }

  /** The time under the pointer; null if the pointer is elsewhere. */
  get pointedSeconds(): number | null {
    const left = this.plot.cursor.left ?? -1;
    return left < 0 ? null : this.plot.posToVal(left, "x") + this.picture.startSeconds;
  }

  /** The time at a place in the window, which may lie beyond the area. */
  secondsAt(clientX: number): number {
    const { left, width } = this.area.getBoundingClientRect();
    const [from, to] = this.picture.span;
    return from + ((clientX - left) / width) * (to - from);
  }

  show(picture: Picture): void {
    this.picture = picture;
    this.plot.setData([picture.span.map((seconds) => seconds - picture.startSeconds), picture.range]);
  }

  showPlayhead(seconds: number | null): void {
    this.playhead.hidden = seconds === null;
    this.place(this.playhead, [seconds ?? 0, seconds ?? 0]);
  }

  /** Lays a child of the area over a span of time. */
  place(child: HTMLElement, [from, to]: Span): void {
    const [start, end] = this.picture.span;
    const percent = (seconds: number): string => `${String((100 * seconds) / (end - start))}%`;
    child.style.left = percent(from - start);
    child.style.width = percent(to - from);
  }

  private options(group: string): uPlot.Options {
    const asGiven: uPlot.Range.Function = (_, low, high) => [low, high];
    return {
      width: 300,
      height: 120,
      padding: [6, 14, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { x: false, y: false }, sync: { key: group } },
      hooks: {
        setCursor: [() => this.onPointer?.()],
        draw: [
          (plot) => {
            this.picture.paint(new Pen(plot, this.picture.startSeconds));
          },
        ],
      },
      scales: { x: { time: false, range: asGiven }, y: { range: asGiven } },
      axes: [timeAxis(), valueAxis()],
      // The data are only the picture's two corners, which set the scales and are not drawn.
      series: [{}, { paths: () => null, points: { show: false } }],
    };
  }
}

/** A scale for some values, with a margin. It covers at least so much, about a round middle that noise cannot move. */
export function rangeOf(values: number[], leastRange: number): Picture["range"] {
  const low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const high = values.reduce((a, b) => Math.max(a, b), values[0] ?? 0);
  const margin = 0.06 * (high - low);
  const step = leastRange / 4;
  const middle = step * Math.round((low + high) / 2 / step);
  return [Math.min(low - margin, middle - leastRange / 2), Math.max(high + margin, middle + leastRange / 2)];
}
