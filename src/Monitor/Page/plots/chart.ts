import { colour, create, fixed, writeText } from "../dom";
import { enlargeButton } from "../enlarge";
import type { Mark, Traces, Values } from "../protocol";
import type { Span } from "./axes";
import { type Curve, curveOf, edgeOf, numbersOf, type Pen, since, valueNear } from "./curves";
import { type Picture, PlotFrame, rangeOf } from "./frame";
import type { ChartKind, Entry, Source } from "./kinds";

/** What every chart draws from. */
export interface Plotted {
  span: Span;
  /** The time that is called zero. */
  startSeconds: number;
  /** Before this the estimator was starting. Its uncertainty is huge then, and must not set a scale. */
  readySeconds: number;
  traces: Traces;
  marks: Mark[];
}

/** The compass sets the heading a moment after the estimator is ready. */
const SETTLING_SECONDS = 1;

/** One plot. Its legend gives the values under the pointer, or else those of the moment that is shown. */
export class Chart {
  readonly holder: HTMLElement;
  readonly frame: PlotFrame;
  private readonly legend: { entry: Entry; item: HTMLElement; value: HTMLElement }[];
  private traces: Traces = {};
  private present: Values = {};

  constructor(
    parent: HTMLElement,
    private readonly kind: ChartKind,
  ) {
    this.legend = kind.entries.map((entry) => ({ entry, item: create("span"), value: create("b") }));
    this.holder = Object.assign(create("div", "chart"), { id: `${kind.id}-chart`, hidden: true });
    const plot = create("div", "plot");
    this.holder.append(this.heading(), plot);
    parent.append(this.holder);
    this.frame = new PlotFrame(plot, "charts");
  }

  draw({ span, startSeconds, readySeconds, traces, marks }: Plotted): void {
    this.traces = traces;
    for (const { entry, item } of this.legend) item.hidden = !(entry.source[0] in traces);
    this.holder.hidden = this.legend.every(({ item }) => item.hidden);
    if (this.holder.hidden) return;

    const paint = (pen: Pen): void => {
      for (const { kind, from, to } of marks) pen.block(from, to, 2, `${colour(kind)}38`);
      this.paintEntries(pen);
    };
    this.frame.show({ span, startSeconds, range: this.range(readySeconds + SETTLING_SECONDS), paint });
  }

  showValues(present = this.present): void {
    this.present = present;
    const pointed = this.frame.pointedSeconds;
    for (const { entry, value: cell } of this.legend) {
      const [series, line] = entry.source;
      const value = pointed === null ? present[series]?.[line] : valueNear(this.curve(entry.source), pointed);
      writeText(cell, typeof value === "number" ? fixed(value, this.kind.decimals) : "–");
    }
  }

  private curve(source: Source | undefined): Curve {
    const [series, line] = source ?? [];
    const isAngle = series === "attitude" || series === "reference";
    return curveOf(series && this.traces[series], line ?? "", isAngle);
  }

  private range(settledSeconds: number): Picture["range"] {
    const { entries, leastRange } = this.kind;
    const valuesOf = (entry: Entry): number[] => {
      const curve = this.curve(entry.source);
      if (entry.isBound) return numbersOf(since(curve, settledSeconds));
      const reach = since(this.curve(entry.uncertainty), settledSeconds);
      return [edgeOf(curve, reach, 1), edgeOf(curve, reach, -1), this.curve(entry.reference)].flatMap(numbersOf);
    };
    const [low, high] = rangeOf(entries.flatMap(valuesOf), leastRange);
    if (entries.some((entry) => entry.isBound)) return [0, Math.max(leastRange, 1.1 * high)];
    return this.kind.unit === "°" ? [Math.max(low, -190), Math.min(high, 190)] : [low, high];
  }

  // The bands lie lowest, then the references, and our own lines on top.
  private paintEntries(pen: Pen): void {
    for (const entry of this.kind.entries) {
      const curve = this.curve(entry.source);
      const tint = `${colour(entry.colour)}40`;
      if (entry.isBound) pen.band({ ...curve, values: curve.values.map((value) => value && 0) }, curve, tint);
      else pen.band(curve, this.curve(entry.uncertainty), tint);
    }
    for (const entry of this.kind.entries) pen.line(this.curve(entry.reference), colour("truth"), 1.25);
    for (const entry of this.kind.entries) pen.line(this.curve(entry.source), colour(entry.colour), 1.25);
  }

  private heading(): HTMLElement {
    const title = create("h3", "", `${this.kind.title} `);
    title.append(create("span", "", this.kind.unit));
    const legend = create("p", "legend");
    for (const { entry, item, value } of this.legend) {
      item.append(create("i", `key ${entry.isBound ? "band" : entry.colour}`), `${entry.label} `, value);
      legend.append(item);
    }
    const heading = create("div", "chart-heading");
    heading.append(title, legend, enlargeButton(this.holder, this.kind.title));
    return heading;
  }
}
