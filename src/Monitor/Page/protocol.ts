// What Live/PageConnection.cs sends and takes.

export type Three = [x: number, y: number, z: number];

/** Earth: east, north, up. Body: x forward, y left, z up. */
export interface Attitude {
  quaternion: [w: number, x: number, y: number, z: number];
  degrees: [roll: number, pitch: number, yaw: number];
}

export interface Frame extends Attitude {
  seconds: number;
  /** Clockwise from north, whether or not yaw has been zeroed. Null while yaw is relative. */
  heading: { degrees: number; words: string } | null;
  /** The demo's truth, or a file's own attitude. */
  truth: (Attitude & { errorDegrees: number; tiltErrorDegrees: number; headingErrorDegrees: number }) | null;
  /** False while the estimator starts. */
  isReady: boolean;
  /** Bounds that hold 95 % of the time. Null if the source gives none. */
  uncertainty: { tiltDegrees: number; headingDegrees: number } | null;
}

/** Uncalibrated, and in each sensor's own axes: °/s, m/s² and µT. */
export interface Readings {
  seconds: number;
  gyro: Three;
  accelerometer: Three;
  magnetometer: Three | null;
}

export type Vehicle = "general" | "multirotor" | "wheeled" | "wing";

export interface Health {
  level: "good" | "wait" | "bad";
  headline: string;
  warnings: string[];
  facts: [name: string, value: string][];
}

export interface Playback {
  start: number;
  end: number;
  position: number;
  speed: number;
  isPaused: boolean;
}

/** Played/PlayedRecording.cs names the lines of each. */
export type SeriesName = "attitude" | "uncertainty" | "reference" | "error" | "gyro" | "accelerometer" | "magnetometer";

/** Lines that share their times. A null is a break. */
export interface Trace {
  seconds: number[];
  lines: Record<string, (number | null)[]>;
  /** True if only the lowest and the highest value of each column of the plot are there. */
  isThinned: boolean;
}

/** Only the series that the source has. */
export type Traces = Partial<Record<SeriesName, Trace>>;

/** Each line at one time. */
export type Values = Partial<Record<SeriesName, Record<string, number | null>>>;

export interface Mark {
  kind: "gap" | "clipping" | "reset";
  from: number;
  to: number;
}

export interface Overview {
  attitude: Trace;
  marks: Mark[];
  /** When the estimator had started. */
  readySeconds: number;
}

export interface Update {
  /** True if the frames do not follow on from those before. */
  replaces: boolean;
  frames: Frame[];
  replacesReadings: boolean;
  readings: Readings[];
  vehicle: Vehicle;
  source: string;
  isStale: boolean;
  isRecording: boolean;
  deviceText: string[];
  health: Health;
  playback: Playback | null;
  /** What a frame's truth is called, as in "autopilot". */
  truthName: string;
  /** Of a recording, in a connection's first update. */
  overview: Overview | null;
  /** Of a recording, in answer to a plot command, and again when yaw is zeroed. */
  detail: Traces | null;
  /** Of a recording, at its position. */
  values: Values | null;
}

/** The numbers after "plot" are the first time, the last time and the width in pixels. */
export type Command = "zero" | "record" | "pause" | "play" | `seek ${string}` | `speed ${string}` | `plot ${string}`;
