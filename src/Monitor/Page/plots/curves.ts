import type uPlot from "uplot";
import type { Trace } from "../protocol";

/** One line of a trace. Each has its own times, so the plotting library draws only the axes and the pointer. */
export interface Curve {
  seconds: number[];
  values: (number | null)[];
  /** True if it should break where it passes from 180° to −180°. */
  wraps: boolean;
}

type Point = [seconds: number, value: number, index: number];

export function curveOf(trace: Trace | undefined, line: string, isAngle = false): Curve {
  // Two points of a thinned line may be far apart without a wrap, and a break there would hide a spike.
  return { seconds: trace?.seconds ?? [], values: trace?.lines[line] ?? [], wraps: isAngle && !trace?.isThinned };
}

export function numbersOf({ values }: Curve): number[] {
  return values.filter((value) => value !== null);
}

/** Without its values before a time, unless that would leave none. */
export function since(curve: Curve, time: number): Curve {
  const first = curve.seconds.findIndex((seconds) => seconds > time);
  return { ...curve, values: curve.values.map((value, i) => (i < first ? null : value)) };
}

/** The upper edge of a band for a side of 1, and the lower for −1. The two curves must share their times. */
export function edgeOf(middle: Curve, reach: Curve, side: number): Curve {
  const values = middle.values.map((value, i) => (value === null ? null : value + side * (reach.values[i] ?? 0)));
  return { ...middle, values };
}

/** The value of the point that is nearest in time; null beyond the curve's ends. */
export function valueNear({ seconds, values }: Curve, time: number): number | null {
  const after = seconds.findIndex((each) => each >= time);
  const [earlier, later] = [seconds[after - 1], seconds[after]];
  if (earlier === undefined || later === undefined) return null;
  return values[time - earlier < later - time ? after - 1 : after] ?? null;
}

/** The stretches between a curve's breaks. */
function stretches({ seconds, values, wraps }: Curve): Point[][] {
  const all: Point[][] = [];
  values.forEach((value, i) => {
    if (value === null) return;
    const before = values[i - 1] ?? null;
    if (before === null || (wraps && Math.abs(value - before) > 180)) all.push([]);
    all.at(-1)?.push([seconds[i] ?? 0, value, i]);
  });
  return all;
}

/** Draws in a plot's own units, inside its frame. */
export class Pen {
  constructor(
    private readonly plot: uPlot,
    /** The time that the plot calls zero. */
    private readonly startSeconds: number,
  ) {}

  /** Where a time lies on the canvas, in its pixels. */
  x(seconds: number): number {
    return this.plot.valToPos(seconds - this.startSeconds, "x", true);
  }

  line(curve: Curve, colour: string, width: number): void {
    const path = new Path2D();
    for (const stretch of stretches(curve)) path.addPath(this.through(stretch));
    this.inFrame((context) => {
      context.strokeStyle = colour;
      context.lineWidth = width * devicePixelRatio;
      context.lineJoin = context.lineCap = "round";
      context.stroke(path);
    });
  }

  /** Fills as far as the reach on both sides of a curve. */
  band(middle: Curve, reach: Curve, colour: string): void {
    const [upper, lower] = [edgeOf(middle, reach, 1), edgeOf(middle, reach, -1)];
    const along = (edge: Curve, stretch: Point[]): Point[] =>
      stretch.map(([seconds, , i]) => [seconds, edge.values[i] ?? 0, i]);
    const path = new Path2D();
    for (const stretch of stretches(middle))
      path.addPath(this.through([...along(upper, stretch), ...along(lower, stretch).reverse()]));
    this.inFrame((context) => {
      context.fillStyle = colour;
      context.fill(path);
    });
  }

  /** Fills a span of time, at least so many pixels wide, between two shares of the height from the top. */
  block(from: number, to: number, leastWidth: number, colour: string, [upper, lower] = [0, 1]): void {
    const { top, height } = this.plot.bbox;
    const width = Math.max(this.x(to) - this.x(from), leastWidth * devicePixelRatio);
    this.inFrame((context) => {
      context.fillStyle = colour;
      context.fillRect(this.x((from + to) / 2) - width / 2, top + upper * height, width, (lower - upper) * height);
    });
  }

  private through(points: Point[]): Path2D {
    const path = new Path2D();
    for (const [seconds, value] of points) path.lineTo(this.x(seconds), this.plot.valToPos(value, "y", true));
    return path;
  }

  private inFrame(draw: (context: CanvasRenderingContext2D) => void): void {
    const { ctx: context, bbox } = this.plot;
    context.save();
    context.beginPath();
    context.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    context.clip();
    draw(context);
    context.restore();
  }
}
