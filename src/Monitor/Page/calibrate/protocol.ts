// What Calibration/Guided/GuideView.cs sends.

/** A unit vector in the sensor's axes. */
export type Direction = [x: number, y: number, z: number];

export interface Choice {
  command: string;
  label: string;
  key: string;
}

export interface Pose {
  name: string;
  up: Direction;
  isDone: boolean;
}

export interface Fit {
  name: string;
  before: string;
  after: string;
  report: string;
}

export interface Field {
  directions: Direction[];
  covered: boolean[];
  now: Direction | null;
  summary: string;
}

export interface GuideView {
  stage: "poses" | "magnetometer" | "layingLevel" | "level" | "noseUp" | "review";
  prompt: { task: string; advice: string; hint: string; level: "good" | "wait" | "bad" };
  source: string;
  isOver: boolean;
  notices: string[];
  choices: Choice[];
  poses: Pose[];
  up: Direction | null;
  target: Direction | null;
  distance: string;
  progress: number;
  fits: Fit[];
  hasMagnetometer: boolean;
  field: Field | null;
  mounting: string | null;
}
