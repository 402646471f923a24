import { type Camera, type Object3D, Vector3 } from "three";
import { create } from "./dom";

/** Words that follow a point of the scene. */
export interface Label {
  text: string;
  /** The name of a colour in theme.css. */
  colour: string;
  /** The point is in this object's coordinates. */
  parent: Object3D;
  point: Vector3;
}

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

function overlaps(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;
}

function clamp(middle: number, size: number, room: number): number {
  return Math.min(Math.max(middle, size / 2), room - size / 2);
}

/** Text over the 3D view. It stays inside the view, and a label that would cover an earlier one gives way. */
export class Labels {
  private shown: { label: Label; span: HTMLElement }[] = [];

  constructor(private readonly layer: HTMLElement) {}

  /** In order of importance. */
  set(labels: Label[]): void {
    this.shown = labels.map((label) => ({ label, span: create("span", "", label.text) }));
    for (const { label, span } of this.shown) span.style.color = `var(--${label.colour})`;
    this.layer.replaceChildren(...this.shown.map(({ span }) => span));
  }

  /** Call it after rendering, when the scene's matrices are up to date. */
  place(camera: Camera): void {
    const boxes = this.shown.map(({ label, span }) => ({ span, box: this.boxOf(label, span, camera) }));
    const taken: Box[] = [];
    for (const { span, box } of boxes) {
      const isFree = !taken.some((other) => overlaps(box, other));
      if (isFree) taken.push(box);
      span.style.visibility = isFree ? "visible" : "hidden";
      span.style.translate = `${String(box.x - box.width / 2)}px ${String(box.y - box.height / 2)}px`;
    }
  }

  private boxOf({ parent, point }: Label, span: HTMLElement, camera: Camera): Box {
    const { clientWidth, clientHeight } = this.layer;
    const onScreen = parent.localToWorld(new Vector3().copy(point)).project(camera);
    const width = span.offsetWidth + 2;
    const height = span.offsetHeight + 2;
    const x = clamp(((1 + onScreen.x) * clientWidth) / 2, width, clientWidth);
    const y = clamp(((1 - onScreen.y) * clientHeight) / 2, height, clientHeight);
    return { x, y, width, height };
  }
}
