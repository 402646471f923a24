import { create, element, fixed, setText, writeText } from "./dom";
import type { Frame, Health } from "./protocol";

const SENSES = [
  ["roll", "right side down", "left side down"],
  ["pitch", "nose down", "nose up"],
  ["yaw", "to the left", "to the right"],
] as const;

/** Gives a list one child for each text, keeping the children that it has where it can. */
function fill(list: HTMLElement, texts: string[], tagOf: (index: number) => "dt" | "dd" | "li"): void {
  if (list.childElementCount !== texts.length) list.replaceChildren(...texts.map((_, i) => create(tagOf(i))));
  Array.from(list.children).forEach((child, i) => {
    writeText(child, texts[i] ?? "");
  });
}

export function showNumbers(frame: Frame): void {
  SENSES.forEach(([name, positive, negative], i) => {
    const degrees = frame.degrees[i] ?? 0;
    const sense = degrees > 0 ? positive : negative;
    setText(name, `${fixed(degrees, 1)}°`);
    setText(`${name}-sense`, Math.abs(degrees) < 1 ? "" : sense);
  });
  frame.quaternion.forEach((part, i) => {
    setText(`q${"wxyz".charAt(i)}`, fixed(part, 4));
  });
  element("compass", HTMLElement).hidden = frame.heading === null;
  setText("heading", frame.heading?.words ?? "");
  element("truth", HTMLElement).hidden = frame.truth === null;
  if (frame.truth) setText("error", `${fixed(frame.truth.errorDegrees, 2)}°`);
}

export function showState(level: Health["level"], headline: string, isStale: boolean): void {
  setText("headline", headline);
  element("state", HTMLElement).dataset.level = level;
  document.body.classList.toggle("stale", isStale);
}

export function showWarnings(warnings: string[]): void {
  fill(element("warnings", HTMLElement), warnings, () => "li");
}

export function showHealth({ facts }: Health, deviceText: string[]): void {
  fill(element("facts", HTMLElement), facts.flat(), (i) => (i % 2 === 0 ? "dt" : "dd"));
  element("device", HTMLElement).hidden = deviceText.length === 0;
  setText("device-text", deviceText.join("\n"));
}
