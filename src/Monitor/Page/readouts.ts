import { create, element, fixed, setText, writeText } from "./dom";
import type { Frame, Health } from "./protocol";

const SENSES = [
  ["roll", "right side down", "left side down"],
  ["pitch", "nose down", "nose up"],
  ["yaw", "to the left", "to the right"],
] as const;

/** Gives a list so many children, keeping those that it has where it can. */
function childrenOf(list: HTMLElement, count: number, make: () => HTMLElement): Element[] {
  if (list.childElementCount !== count) list.replaceChildren(...Array.from({ length: count }, make));
  return Array.from(list.children);
}

function createFact(): HTMLElement {
  const fact = create("div");
  fact.append(create("dt"), create("dd"));
  return fact;
}

function writeEach(targets: Element[], texts: string[]): void {
  targets.forEach((target, i) => {
    writeText(target, texts[i] ?? "");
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
  element("uncertainty", HTMLElement).hidden = frame.uncertainty === null;
  if (frame.uncertainty) {
    setText("tilt-uncertainty", `±${fixed(frame.uncertainty.tiltDegrees, 1)}°`);
    setText("heading-uncertainty", `±${fixed(frame.uncertainty.headingDegrees, 1)}°`);
  }
  element("truth", HTMLElement).hidden = frame.truth === null;
  if (frame.truth) setText("error", `${fixed(frame.truth.errorDegrees, 2)}°`);
}

export function showState(level: Health["level"], headline: string, isStale: boolean): void {
  setText("headline", headline);
  element("state", HTMLElement).dataset.level = level;
  document.body.classList.toggle("stale", isStale);
}

export function showWarnings(warnings: string[]): void {
  const items = childrenOf(element("warnings", HTMLElement), warnings.length, () => create("li"));
  writeEach(items, warnings);
}

export function showHealth({ facts }: Health, deviceText: string[]): void {
  const items = childrenOf(element("facts", HTMLElement), facts.length, createFact);
  const cells = items.flatMap((item) => Array.from(item.children));
  writeEach(cells, facts.flat());
  element("device", HTMLElement).hidden = deviceText.length === 0;
  setText("device-text", deviceText.join("\n"));
}
