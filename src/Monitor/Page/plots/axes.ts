import type uPlot from "uplot";
import { colour } from "../dom";

/** A span of time, in seconds. */
export type Span = [from: number, to: number];

const TIME_STEPS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 14400];
const FIRST_CLOCK_SECONDS = 100;

/** As minutes and seconds, such as 2:05.3. */
export function clock(seconds: number, decimals = 0): string {
  const parts = 10 ** decimals;
  const cut = Math.floor(seconds * parts + 1e-6) / parts;
  const rest = cut % 60;
  return `${String(Math.floor(cut / 60))}:${rest < 10 ? "0" : ""}${rest.toFixed(decimals)}`;
}

function timeLabels(ticks: number[], step: number): string[] {
  const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-6));
  const isLate = (ticks.at(-1) ?? 0) >= FIRST_CLOCK_SECONDS;
  return ticks.map((tick) => (isLate ? clock(tick, decimals) : `${tick.toFixed(decimals)} s`));
}

function axis(): uPlot.Axis {
  return {
    stroke: () => colour("muted"),
    grid: { stroke: () => colour("line"), width: 1 },
    ticks: { show: false },
    font: "11px system-ui, sans-serif",
    gap: 4,
  };
}

export function timeAxis(): uPlot.Axis {
  return {
    ...axis(),
    size: 18,
    space: 60,
    incrs: TIME_STEPS,
    values: (_plot, ticks, _axis, _space, step) => timeLabels(ticks, step),
  };
}

export function valueAxis(): uPlot.Axis {
  return { ...axis(), size: 38, space: 20, values: (_, ticks) => ticks.map((tick) => String(tick).replace("-", "−")) };
}
