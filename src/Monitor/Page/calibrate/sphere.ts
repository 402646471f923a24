import { Quaternion, Vector3 } from "three";
import { element } from "../dom";
import { fill, svg } from "./nodes";
import type { Field } from "./protocol";

const radius = 98,
  patchRadius = 17,
  toViewer = new Vector3(0, 0, 1);

/** A patch lies on the sphere, so it narrows towards the rim. */
function drawPatch(direction: Vector3, isCovered: boolean): SVGElement {
  const side = direction.z >= 0 ? 1 : -1,
    x = side * direction.x * (radius - 4),
    y = -direction.y * (radius - 4);
  const degrees = (Math.atan2(y, x) * 180) / Math.PI;
  return svg("ellipse", {
    rx: Math.max(2, patchRadius * Math.abs(direction.z)),
    ry: patchRadius,
    transform: `translate(${(x - side * 106).toFixed(1)} ${y.toFixed(1)}) rotate(${degrees.toFixed(0)})`,
    class: isCovered ? "patch covered" : "patch",
  });
}

/** The directions that the field has pointed in. The sphere rolls with the sensor, under the field's own mark. */
export class Sphere {
  private readonly turn = new Quaternion();

  draw(field: Field): void {
    fill(element("sphere", SVGElement), field, () => {
      if (field.now) {
        const from = new Vector3(...field.now).normalize().applyQuaternion(this.turn);
        this.turn.premultiply(new Quaternion().setFromUnitVectors(from, toViewer)).normalize();
      }
      const patches = field.directions.map((direction, i) =>
        drawPatch(new Vector3(...direction).applyQuaternion(this.turn), field.covered[i] ?? false),
      );
      return [
        svg("circle", { cx: -106, r: radius, class: "globe" }),
        svg("circle", { cx: 106, r: radius, class: "globe" }),
        ...patches,
        ...(field.now ? [svg("circle", { cx: -106, r: 6, class: "pin" })] : []),
        svg("text", { x: -106, y: 116 }, "around the field now"),
        svg("text", { x: 106, y: 116 }, "the far side"),
      ];
    });
  }
}
