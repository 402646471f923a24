import { element, fixed, setText } from "../dom";
import type { Frame, Readings, Values } from "../protocol";
import { Chart, type Plotted } from "./chart";
import type { PlotFrame } from "./frame";
import { KINDS } from "./kinds";
import { liveTraces, newestValues } from "./live";

/** The charts of the attitude, of its uncertainty and of each sensor that there is. */
export class Plots {
  private readonly window = element("window", HTMLSelectElement);
  private readonly charts = KINDS.map((kind) => new Chart(element("charts", HTMLElement), kind));
  private startSeconds = 0;

  constructor() {
    for (const chart of this.charts) {
      chart.frame.onPointer = () => {
        chart.showValues();
        this.showPointedTime();
      };
    }
  }

  get frames(): PlotFrame[] {
    return this.charts.map((chart) => chart.frame);
  }

  /** Draws the newest seconds of a live source: as many as the user chose. */
  drawLive(frames: readonly Frame[], readings: readonly Readings[]): void {
    this.window.onchange = () => {
      this.drawLive(frames, readings);
    };
    const [oldest, newest] = [frames[0], frames.at(-1)];
    if (!oldest || !newest) return;
    const length = Number(this.window.value);
    const end = Math.max(length, newest.seconds);
    const isShown = ({ seconds }: { seconds: number }): boolean =>
      seconds >= end - length && seconds <= newest.seconds + 1;

    const traces = liveTraces(frames.filter(isShown), readings.filter(isShown));
    const readySeconds = frames.findLast((frame) => !frame.isReady)?.seconds ?? -Infinity;
    this.draw({ span: [end - length, end], startSeconds: 0, readySeconds, traces, marks: [] });
    this.showMoment(newestValues(traces), null);

    // Readings may come a little after the first frames.
    if (newest.seconds - oldest.seconds < 1) element("no-readings", HTMLElement).hidden = true;
  }

  draw(plotted: Plotted): void {
    this.startSeconds = plotted.startSeconds;
    for (const chart of this.charts) chart.draw(plotted);
    element("no-readings", HTMLElement).hidden = "gyro" in plotted.traces;
    element("band-key", HTMLElement).hidden = !("uncertainty" in plotted.traces);
    element("reference-key", HTMLElement).hidden = !("reference" in plotted.traces);
  }

  /** Gives the legends the values of the moment that is shown, and marks that moment in a recording. */
  showMoment(values: Values, playheadSeconds: number | null): void {
    for (const chart of this.charts) {
      chart.showValues(values);
      chart.frame.showPlayhead(playheadSeconds);
    }
    this.showPointedTime();
  }

  private showPointedTime(): void {
    const seconds = this.frames.find((frame) => frame.area.matches(":hover"))?.pointedSeconds ?? null;
    setText("pointed", seconds === null ? "" : `Values at ${fixed(seconds - this.startSeconds, 3)} s`);
  }
}
