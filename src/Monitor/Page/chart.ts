import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { colour, create, fixed, onThemeChange, writeText } from "./dom";

export type Line = (number | null)[];

export interface ChartKind {
  title: string;
  unit: string;
  names: [string, string, string];
  decimals: number;
  /** The scale reaches at least this far on both sides of zero, so that noise looks small. */
  leastReach: number;
}

/** The three lines have the colours of the body's axes. */
const COLOURS = ["roll", "pitch", "yaw"];

function axis(size: number, space: number, suffix: string): uPlot.Axis {
  return {
    stroke: () => colour("muted"),
    grid: { stroke: () => colour("line"), width: 1 },
    ticks: { show: false },
    size,
    space,
    values: (_, ticks) => ticks.map((tick) => `${String(tick).replace("-", "−")}${suffix}`),
  };
}

function verticalRange(low: number | null, high: number | null, leastReach: number): uPlot.Range.MinMax {
  const margin = 0.08 * ((high ?? 0) - (low ?? 0));
  return [Math.min(-leastReach, (low ?? 0) - margin), Math.max(leastReach, (high ?? 0) + margin)];
}

/**
 * Three scrolling lines, over wide faint ones for the truth where it is known. Its heading gives the values under the
 * pointer, or else the newest. All charts share the pointer's time.
 */
export class Chart {
  private readonly plot: uPlot;
  private readonly values: HTMLElement[] = [];
  private readonly time = create("span", "time");
  private span: uPlot.Range.MinMax = [0, 1];

  constructor(
    holder: HTMLElement,
    private readonly kind: ChartKind,
  ) {
    const canvas = create("div", "plot");
    holder.append(this.heading(), canvas);
    this.plot = new uPlot(this.options(), [[]], canvas);
    new ResizeObserver(() => {
      if (canvas.clientWidth > 0) this.plot.setSize({ width: canvas.clientWidth, height: canvas.clientHeight });
    }).observe(canvas);
    onThemeChange(() => {
      this.plot.redraw();
    });
  }

  draw(span: [from: number, to: number], seconds: number[], lines: Line[], truth: Line[] = []): void {
    this.span = span;
    const faint = COLOURS.map((_, i) => truth[i] ?? seconds.map(() => null));
    this.plot.setData([seconds, ...faint, ...lines]);
    this.showValues();
  }

  private heading(): HTMLElement {
    const title = create("h3", "", `${this.kind.title} `);
    title.append(create("span", "", this.kind.unit), this.time);
    const legend = create("p", "legend");
    this.kind.names.forEach((name, i) => {
      const entry = create("span", "", name);
      const value = create("b");
      entry.prepend(create("i", `key ${COLOURS[i] ?? ""}`));
      entry.append(" ", value);
      legend.append(entry);
      this.values.push(value);
    });
    const heading = create("div", "chart-heading");
    heading.append(title, legend);
    return heading;
  }

  private options(): uPlot.Options {
    // A break of one sample is narrower than the line that crosses it, so it is widened.
    const line: uPlot.Series = {
      points: { show: false },
      gaps: (_plot, _series, _first, _last, gaps) => gaps.map(([from, to]) => [from - 3, to + 3]),
    };
    return {
      width: 300,
      height: 120,
      padding: [8, 18, 0, 0],
      legend: { show: false },
      cursor: {
        y: false,
        points: { show: false },
        drag: { x: false, y: false },
        sync: { key: "time" },
      },
      hooks: {
        setCursor: [
          () => {
            this.showValues();
          },
        ],
      },
      scales: {
        x: { time: false, range: () => this.span },
        y: { range: (_, low, high) => verticalRange(low, high, this.kind.leastReach) },
      },
      axes: [{ ...axis(30, 70, " s"), gap: 10 }, axis(46, 22, "")],
      series: [
        {},
        ...COLOURS.map(() => ({ stroke: () => `${colour("truth")}55`, width: 6, ...line })),
        ...COLOURS.map((name) => ({ stroke: () => colour(name), width: 1.75, ...line })),
      ],
    };
  }

  private showValues(): void {
    // The plot calls its hooks while it is still being made.
    const plot = this.plot as uPlot | undefined;
    if (!plot) return;
    const left = plot.cursor.left ?? -1;
    const index = left < 0 ? plot.data[0].length - 1 : plot.posToIdx(left);
    const seconds = plot.data[0][index];
    writeText(this.time, left < 0 || seconds === undefined ? "" : ` at ${fixed(seconds, 2)} s`);
    this.values.forEach((cell, i) => {
      const value = plot.data[1 + COLOURS.length + i]?.[index];
      writeText(cell, typeof value === "number" ? fixed(value, this.kind.decimals) : "–");
    });
  }
}
