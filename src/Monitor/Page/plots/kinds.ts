import type { SeriesName } from "../protocol";

/** A line of one of the series. */
export type Source = [series: SeriesName, line: string];

/** One entry of a chart's legend, and what is drawn for it. */
export interface Entry {
  label: string;
  /** The name of a colour in theme.css. */
  colour: string;
  source: Source;
  /** Drawn as a band from zero, and not as a line. */
  isBound?: boolean;
  /** Drawn as a band around the line. */
  uncertainty?: Source;
  /** Drawn beneath the line. */
  reference?: Source;
}

export interface ChartKind {
  id: string;
  title: string;
  unit: string;
  decimals: number;
  /** The scale covers at least this much, so that noise looks small. */
  leastRange: number;
  entries: Entry[];
}

function angle(name: string, bound: string): Entry {
  return {
    label: name,
    colour: name,
    source: ["attitude", name],
    uncertainty: ["uncertainty", bound],
    reference: ["reference", name],
  };
}

function trust(name: string, title: string): ChartKind {
  const entries: Entry[] = [
    { label: "uncertainty", colour: "muted", source: ["uncertainty", name], isBound: true },
    { label: "measured", colour: "truth", source: ["error", name] },
  ];
  return { id: `${name}-error`, title, unit: "°", decimals: 1, leastRange: 1, entries };
}

// A sensor's lines have the colours of the body's axes.
function sensor(id: SeriesName, title: string, unit: string, decimals: number, leastRange: number): ChartKind {
  const axes = Object.entries({ x: "roll", y: "pitch", z: "yaw" });
  const entries = axes.map(([label, colour]): Entry => ({ label, colour, source: [id, label] }));
  return { id, title, unit, decimals, leastRange, entries };
}

const ANGLES = { unit: "°", decimals: 1, leastRange: 4 };

/** In the order of the page. Yaw has a chart of its own, since its scale would flatten roll and pitch. */
export const KINDS: ChartKind[] = [
  { ...ANGLES, id: "tilt", title: "Roll and pitch", entries: [angle("roll", "tilt"), angle("pitch", "tilt")] },
  { ...ANGLES, id: "yaw", title: "Yaw", entries: [angle("yaw", "heading")] },
  trust("tilt", "Tilt error"),
  trust("heading", "Heading error"),
  sensor("gyro", "Gyroscope", "°/s", 1, 10),
  sensor("accelerometer", "Accelerometer", "m/s²", 2, 4),
  sensor("magnetometer", "Magnetometer", "µT", 1, 20),
];
