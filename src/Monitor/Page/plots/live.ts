import type { Frame, Readings, SeriesName, Trace, Traces, Values } from "../protocol";

const ANGLES = ["roll", "pitch", "yaw"];
const PARTS = ["tilt", "heading"];
const AXES = ["x", "y", "z"];

/** Null if no item has the series. */
function traceOf<T extends { seconds: number }>(
  items: readonly T[],
  names: string[],
  rowOf: (item: T) => number[] | null,
): Trace | null {
  const rows = items.map(rowOf);
  if (rows.every((row) => row === null)) return null;
  return {
    seconds: items.map((item) => item.seconds),
    lines: Object.fromEntries(names.map((name, i) => [name, rows.map((row) => row?.[i] ?? null)])),
    isThinned: false,
  };
}

/** A live source's frames and readings, in the form in which the tool sends a recording. */
export function liveTraces(frames: readonly Frame[], readings: readonly Readings[]): Traces {
  const all: Record<SeriesName, Trace | null> = {
    attitude: traceOf(frames, ANGLES, ({ degrees }) => degrees),
    uncertainty: traceOf(frames, PARTS, ({ uncertainty: bound }) => bound && [bound.tiltDegrees, bound.headingDegrees]),
    reference: traceOf(frames, ANGLES, ({ truth }) => truth?.degrees ?? null),
    error: traceOf(frames, PARTS, ({ truth }) => truth && [truth.tiltErrorDegrees, truth.headingErrorDegrees]),
    gyro: traceOf(readings, AXES, ({ gyro }) => gyro),
    accelerometer: traceOf(readings, AXES, ({ accelerometer }) => accelerometer),
    magnetometer: traceOf(readings, AXES, ({ magnetometer }) => magnetometer),
  };
  return Object.fromEntries(Object.entries(all).filter(([, trace]) => trace !== null));
}

export function newestValues(traces: Traces): Values {
  const newest = ({ lines }: Trace): Record<string, number | null> =>
    Object.fromEntries(Object.entries(lines).map(([name, line]) => [name, line.at(-1) ?? null]));
  return Object.fromEntries(Object.entries(traces).map(([name, trace]) => [name, newest(trace)]));
}
