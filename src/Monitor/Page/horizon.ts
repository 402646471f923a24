import { type Quaternion, Vector3 } from "three";
import { element } from "./dom";

const UNITS_PER_DEGREE = 2;

/** The artificial horizon of index.html: the world as the pilot sees it, behind a fixed aircraft symbol. */
export class Horizon {
  private readonly bank = element("bank", SVGGElement);
  private readonly world = element("world", SVGGElement);

  constructor() {
    for (let degrees = -80; degrees <= 80; degrees += 10) {
      if (degrees === 0) continue;
      const y = -degrees * UNITS_PER_DEGREE,
        half = degrees % 20 === 0 ? 22 : 11;
      this.add("line", { x1: -half, x2: half, y1: y, y2: y });
      if (degrees % 20 === 0)
        for (const x of [-34, 34]) this.add("text", { x, y: y + 3.5 }).textContent = String(Math.abs(degrees));
    }
  }

  draw(attitude: Quaternion): void {
    // Up as the body sees it needs no Euler angles, so it stays smooth through the vertical.
    const up = new Vector3(0, 0, 1).applyQuaternion(attitude.clone().invert());
    const toDegrees = 180 / Math.PI,
      noseUp = Math.atan2(up.x, Math.hypot(up.y, up.z)) * toDegrees,
      rightDown = Math.atan2(up.y, up.z) * toDegrees;
    this.bank.setAttribute("transform", `rotate(${(-rightDown).toFixed(2)})`);
    this.world.setAttribute("transform", `translate(0 ${(noseUp * UNITS_PER_DEGREE).toFixed(2)})`);
  }

  private add(name: string, attributes: Record<string, number>): Element {
    const shape = document.createElementNS(this.world.namespaceURI, name);
    for (const [key, value] of Object.entries(attributes)) shape.setAttribute(key, String(value));
    return this.world.appendChild(shape);
  }
}
