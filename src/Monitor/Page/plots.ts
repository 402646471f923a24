import { Chart, type ChartKind, type Line } from "./chart";
import { element } from "./dom";
import type { Frame, Readings, Three } from "./protocol";

const SENSORS = ["gyro", "accelerometer", "magnetometer"] as const;
const AXES: ChartKind["names"] = ["x", "y", "z"];
const KINDS = {
  angles: { title: "Attitude", unit: "°", names: ["roll", "pitch", "yaw"], decimals: 1, leastReach: 10 },
  gyro: { title: "Gyroscope", unit: "°/s", names: AXES, decimals: 1, leastReach: 5 },
  accelerometer: { title: "Accelerometer", unit: "m/s²", names: AXES, decimals: 2, leastReach: 2 },
  magnetometer: { title: "Magnetometer", unit: "µT", names: AXES, decimals: 1, leastReach: 10 },
} satisfies Record<string, ChartKind>;

/** What the plots draw. */
export interface Past {
  frames: readonly Frame[];
  readings: readonly Readings[];
  /** The time that is called zero. */
  startSeconds: number;
}

function threeLines(rows: (Three | null | undefined)[]): Line[] {
  return AXES.map((_, i) => rows.map((row) => row?.[i] ?? null));
}

/** With a break where an angle wraps from 180° to -180°. */
function angleLines(rows: (Three | undefined)[]): Line[] {
  const wraps = (angle: number | null, before: number | null | undefined): boolean =>
    angle !== null && typeof before === "number" && Math.abs(angle - before) > 180;
  return threeLines(rows).map((line) => line.map((angle, i) => (wraps(angle, line[i - 1]) ? null : angle)));
}

/** The charts of the attitude and of each sensor that there is, over the time window that the user chose. */
export class Plots {
  private readonly window = element("window", HTMLSelectElement);
  private readonly angles = new Chart(element("angles-chart", HTMLElement), KINDS.angles);
  private readonly sensors = SENSORS.map((name) => {
    const holder = element(`${name}-chart`, HTMLElement);
    return { name, holder, chart: new Chart(holder, KINDS[name]) };
  });
  private past: Past = { frames: [], readings: [], startSeconds: 0 };

  constructor() {
    this.window.onchange = () => {
      this.draw(this.past);
    };
  }

  draw(past: Past): void {
    this.past = past;
    const newest = past.frames.at(-1);
    if (!newest) return;
    const length = Number(this.window.value);
    const end = Math.max(length, newest.seconds - past.startSeconds);
    const span: [number, number] = [end - length, end];
    const time = (item: { seconds: number }): number => item.seconds - past.startSeconds;
    const isShown = (item: { seconds: number }): boolean =>
      time(item) >= end - length && item.seconds <= newest.seconds + 1;

    const frames = past.frames.filter(isShown);
    const estimate = angleLines(frames.map((frame) => frame.degrees));
    const truth = angleLines(frames.map((frame) => frame.truth?.degrees));
    this.angles.draw(span, frames.map(time), estimate, truth);

    const readings = past.readings.filter(isShown);
    element("no-readings", HTMLElement).hidden =
      past.readings.length > 0 || newest.seconds - (past.frames[0] ?? newest).seconds < 1;
    for (const { name, holder, chart } of this.sensors) {
      holder.hidden = past.readings.every((each) => each[name] === null);
      if (!holder.hidden) chart.draw(span, readings.map(time), threeLines(readings.map((each) => each[name])));
    }
  }
}
