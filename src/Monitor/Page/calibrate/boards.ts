import { Quaternion, Vector3 } from "three";
import { element } from "../dom";
import { fill, svg } from "./nodes";
import type { Direction } from "./protocol";

const up = new Vector3(0, 0, 1),
  toViewer = new Vector3(-0.5, -0.75, 0.43).normalize(),
  toRight = new Vector3().crossVectors(up, toViewer).normalize(),
  toTop = new Vector3().crossVectors(toViewer, toRight);

/** Half of the box that stands for the sensor's board. */
const size = new Vector3(54, 44, 30);
const axes = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)] as const;
const faces = [
  { name: "X", normal: axes[0], across: axes[1], along: axes[2] },
  { name: "Y", normal: axes[1], across: axes[2], along: axes[0] },
  { name: "Z", normal: axes[2], across: axes[0], along: axes[1] },
].flatMap((face) => [
  { ...face, label: `+${face.name}` },
  { ...face, label: `−${face.name}`, normal: face.normal.clone().negate() },
]);

/** Where on the screen a point of the box is, given with its corners at ±1. */
function project(point: Vector3, attitude: Quaternion): { x: number; y: number } {
  const placed = point.clone().multiply(size).applyQuaternion(attitude);
  return { x: placed.dot(toRight), y: -placed.dot(toTop) };
}

function drawFace(face: (typeof faces)[number], attitude: Quaternion): SVGElement[] {
  const facing = face.normal.clone().applyQuaternion(attitude).dot(toViewer);
  if (facing <= 0) return [];
  const corner = (across: number, along: number): string => {
    const point = face.normal.clone().addScaledVector(face.across, across).addScaledVector(face.along, along);
    const { x, y } = project(point, attitude);
    return `${x.toFixed(1)},${y.toFixed(1)}`;
  };
  const points = [corner(1, 1), corner(1, -1), corner(-1, -1), corner(-1, 1)].join(" ");
  const side = svg("polygon", { points, class: `face ${face.name}` });
  const { x, y } = project(face.normal, attitude);
  return facing < 0.25 ? [side] : [side, svg("text", { x, y: y + 5 }, face.label)];
}

function drawBox(attitude: Quaternion, target: Direction): SVGElement[] {
  const spot = new Vector3(...target.map((part) => Math.sign(part)));
  const isSeen = faces.some(
    ({ normal }) => normal.dot(spot) > 0 && normal.clone().applyQuaternion(attitude).dot(toViewer) > 0,
  );
  const foot = project(spot, attitude),
    head = project(spot.clone().add(new Vector3(...target).multiplyScalar(16).divide(size)), attitude);
  const pinClass = isSeen ? "pin" : "pin behind";
  return [
    svg("ellipse", { cx: 0, cy: 66, rx: 84, ry: 26, class: "floor" }),
    ...faces.flatMap((face) => drawFace(face, attitude)),
    svg("line", { x1: foot.x, y1: foot.y - 1, x2: head.x, y2: head.y, class: pinClass }),
    svg("circle", { cx: head.x, cy: head.y, r: 7, class: pinClass }),
  ];
}

/** The attitude nearest to a given one that has a direction of the sensor up. */
function tilted(attitude: Quaternion, direction: Direction): Quaternion {
  const from = new Vector3(...direction).normalize().applyQuaternion(attitude);
  return new Quaternion().setFromUnitVectors(from, up).multiply(attitude).normalize();
}

/** The sensor as it is, beside the pose that is asked for. Gravity shows no heading, so each takes the least turn. */
export class Boards {
  private attitude = new Quaternion();

  draw(now: Direction | null, target: Direction): void {
    if (now) this.attitude = tilted(this.attitude, now);
    element("now", SVGElement).classList.toggle("stale", now === null);
    fill(element("now", SVGElement), [now, target], () => drawBox(this.attitude, target));

    // Drawn once for each pose, so that it keeps still while the sensor turns.
    fill(element("target", SVGElement), target, () => drawBox(tilted(this.attitude, target), target));
  }
}
