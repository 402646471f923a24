// What Live/PageConnection.cs sends and takes.

/** Earth: east, north, up. Body: x forward, y left, z up. */
export interface Attitude {
  quaternion: [w: number, x: number, y: number, z: number];
  degrees: [roll: number, pitch: number, yaw: number];
}

export interface Frame extends Attitude {
  seconds: number;
  truth: (Attitude & { errorDegrees: number }) | null;
}

export interface Health {
  level: "good" | "wait" | "bad";
  headline: string;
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
  source: string;
  isStale: boolean;
  isRecording: boolean;
  deviceText: string[];
  health: Health;
  playback: Playback | null;
}

export type Command = "zero" | "record" | "pause" | "play" | `seek ${string}` | `speed ${string}`;
