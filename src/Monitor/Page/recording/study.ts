import { element, setText } from "../dom";
import type { Span } from "../plots/axes";
import type { Plots } from "../plots/plots";
import type { Command, Mark, Traces, Update, Values } from "../protocol";
import { Gestures, type Target } from "./gestures";
import { OverviewStrip } from "./overview";
import { Zoom } from "./zoom";

/** How much is shown on each side of a mark. */
const AROUND_MARK_SECONDS = 4;

/**
 * The plots of a recording. The tool holds the whole of it, and is asked for the zoomed span at the plots' own width,
 * so that the page does the same work for an hour as for a minute.
 */
export class Study implements Target {
  zoom: Zoom | null = null;
  private readonly overview = new OverviewStrip(this.visitNext.bind(this));
  private readonly showAll = element("zoom-all", HTMLButtonElement);
  private marks: Mark[] = [];
  private readySeconds = 0;
  private traces: Traces | null = null;
  private values: Values = {};
  private position = 0;
  private request = "";
  private drawn: { span: Span; traces: Traces } | null = null;

  constructor(
    private readonly plots: Plots,
    private readonly send: (command: Command) => void,
  ) {
    new Gestures(this.overview.frame, this, true);
    for (const frame of plots.frames) new Gestures(frame, this, false);
    element("zoom-in", HTMLButtonElement).onclick = this.scale.bind(this, 1 / 3);
    element("zoom-out", HTMLButtonElement).onclick = this.scale.bind(this, 3);
    this.showAll.onclick = () => this.zoom?.show(0, Infinity);
    const slider = element("seek", HTMLInputElement);
    slider.oninput = () => {
      this.seek((this.zoom?.whole[0] ?? 0) + slider.valueAsNumber);
    };
  }

  receive({ playback, overview, detail, values }: Update): void {
    if (!playback) this.zoom = null;
    if (playback && overview) {
      // A recording of one frame has no length, but an axis needs one.
      this.zoom = new Zoom([playback.start, Math.max(playback.end, playback.start + 0.01)]);
      this.marks = overview.marks;
      this.readySeconds = overview.readySeconds;
      this.traces = null;
      this.request = "";
      this.overview.show(overview, this.zoom);
    }
    this.traces = detail ?? this.traces;
    this.values = values ?? {};
    if (playback) this.follow(playback.position);
  }

  /** Call it for each frame of the screen. It redraws only what has changed. */
  draw(): void {
    const { zoom, traces, marks, readySeconds } = this;
    if (!zoom) return;
    this.askFor(zoom.span);
    if (traces && (zoom.span !== this.drawn?.span || traces !== this.drawn.traces)) {
      this.drawn = { span: zoom.span, traces };
      this.plots.draw({ ...this.drawn, startSeconds: zoom.whole[0], readySeconds, marks });
      this.overview.showZoom(zoom);
      this.showAll.disabled = zoom.isWhole;
      const isThinned = Object.values(traces).some((trace) => trace.isThinned);
      setText("thinning", `Drag across a plot to zoom in. Every ${isThinned ? "peak" : "sample"} is drawn.`);
    }
    this.plots.showMoment(this.values, zoom.holds(this.position) ? this.position : null);
    this.overview.frame.showPlayhead(this.position);
  }

  seek(seconds: number): void {
    if (this.zoom?.holds(seconds) === false) this.zoom.showAround(seconds);
    this.send(`seek ${String(seconds)}`);
  }

  /** Zooms to a span and pauses in it, since playing on would soon leave it. */
  study([from, to]: Span, seconds = (from + to) / 2): void {
    this.zoom?.show(from, to - from);
    this.send("pause");
    this.seek(seconds);
  }

  private visitNext(marks: Mark[]): void {
    const next = marks.find((mark) => mark.from > this.position) ?? marks[0];
    if (next) this.study([next.from - AROUND_MARK_SECONDS, next.to + AROUND_MARK_SECONDS], next.from);
  }

  private scale(factor: number): void {
    const { zoom } = this;
    zoom?.scale(factor, zoom.holds(this.position) ? this.position : zoom.span[0] + zoom.length / 2);
  }

  // When the playhead leaves the span, the plots turn a page. They stay if the user has looked elsewhere.
  private follow(position: number): void {
    const { zoom } = this;
    if (zoom?.holds(this.position) && !zoom.holds(position)) zoom.show(position - 0.05 * zoom.length, zoom.length);
    this.position = position;
  }

  private askFor([from, to]: Span): void {
    const columns = Math.max(300, ...this.plots.frames.map((frame) => frame.area.clientWidth));
    const request = [from, to, columns].join(" ");
    if (request !== this.request) this.send(`plot ${request}`);
    this.request = request;
  }
}
