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
  truth: (Attitude & { errorDegrees: number }) | null;
}

/** Uncalibrated, and in each sensor's own axes: °/s, m/s² and µT. */
export interface Readings {
  seconds: number;
  gyro: Three;
  accelerometer: Three;
  magnetometer: Three | null;
}

export type Vehicle = "general" | "multirotor" | "wheeled";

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
}

export type Command = "zero" | "record" | "pause" | "play" | `seek ${string}` | `speed ${string}`;
