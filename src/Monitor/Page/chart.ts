import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { colour, onThemeChange } from "./dom";
import { HISTORY_SECONDS } from "./history";
import type { Frame } from "./protocol";

const ANGLES = ["roll", "pitch", "yaw"];

/** One angle of each frame, with a break where it wraps from 180° to -180°. */
function line(frames: Frame[], angle: (frame: Frame) => number | undefined): (number | null)[] {
  return frames.map((frame, i) => {
    const value = angle(frame);
    return value === undefined || Math.abs(value - (angle(frames[i - 1] ?? frame) ?? value)) > 180 ? null : value;
  });
}

/** Scrolling roll, pitch and yaw, over wide faint lines for the truth where it is known. */
export class Chart {
  private readonly plot: uPlot;

  constructor(holder: HTMLElement) {
    const axis: uPlot.Axis = {
      stroke: () => colour("muted"),
      grid: { stroke: () => colour("line"), width: 1 },
      ticks: { show: false },
    };
    this.plot = new uPlot(
      {
        width: holder.clientWidth,
        height: holder.clientHeight,
        legend: { show: false },
        cursor: { show: false },
        scales: {
          x: {
            time: false,
            range: (_, __, newest) => [Math.max(0, newest - HISTORY_SECONDS), Math.max(HISTORY_SECONDS, newest)],
          },
          y: {
            range: (_, low, high) => [
              Math.min(-10, 15 * Math.floor(low / 15)),
              Math.max(10, 15 * Math.ceil(high / 15)),
            ],
          },
        },
        axes: [
          { ...axis, size: 28, space: 70, values: (_, ticks) => ticks.map((tick) => `${String(tick)} s`) },
          { ...axis, size: 48, values: (_, ticks) => ticks.map((tick) => `${String(tick)}°`) },
        ],
        series: [
          {},
          ...ANGLES.map(() => ({ stroke: () => `${colour("truth")}55`, width: 6, points: { show: false } })),
          ...ANGLES.map((name) => ({ stroke: () => colour(name), width: 2, points: { show: false } })),
        ],
      },
      [[]],
      holder,
    );
    new ResizeObserver(() => {
      this.plot.setSize({ width: holder.clientWidth, height: holder.clientHeight });
    }).observe(holder);
    onThemeChange(() => {
      this.plot.redraw();
    });
  }

  draw(frames: Frame[], startSeconds: number): void {
    this.plot.setData([
      frames.map((frame) => frame.seconds - startSeconds),
      ...ANGLES.map((_, i) => line(frames, (frame) => frame.truth?.degrees[i])),
      ...ANGLES.map((_, i) => line(frames, (frame) => frame.degrees[i])),
    ]);
  }
}
