import { element, setText } from "./dom";
import type { Frame, Health } from "./protocol";

const SENSES = [
  ["roll", "right side down", "left side down"],
  ["pitch", "nose down", "nose up"],
  ["yaw", "to the left", "to the right"],
] as const;

/** With a true minus sign, and none on a zero. */
function fixed(value: number, decimals: number): string {
  return (Number(value.toFixed(decimals)) + 0).toFixed(decimals).replace("-", "−");
}

export function showNumbers(frame: Frame): void {
  SENSES.forEach(([name, positive, negative], i) => {
    const degrees = frame.degrees[i] ?? 0;
    setText(name, `${fixed(degrees, 1)}°`);
    setText(`${name}-sense`, Math.abs(degrees) < 1 ? "" : degrees > 0 ? positive : negative);
  });
  frame.quaternion.forEach((part, i) => {
    setText(`q${"wxyz".charAt(i)}`, fixed(part, 4));
  });
  element("truth", HTMLElement).hidden = frame.truth === null;
  if (frame.truth) setText("error", `${fixed(frame.truth.errorDegrees, 2)}°`);
}

export function showState(level: Health["level"], headline: string, isStale: boolean): void {
  setText("headline", headline);
  element("state", HTMLElement).dataset.level = level;
  document.body.classList.toggle("stale", isStale);
}

export function showHealth({ facts }: Health, deviceText: string[]): void {
  const list = element("facts", HTMLDListElement);
  if (list.childElementCount !== 2 * facts.length)
    list.replaceChildren(...facts.flatMap(() => [document.createElement("dt"), document.createElement("dd")]));
  facts.flat().forEach((text, i) => {
    const cell = list.children[i];
    if (cell && cell.textContent !== text) cell.textContent = text;
  });
  element("device", HTMLElement).hidden = deviceText.length === 0;
  setText("device-text", deviceText.join("\n"));
}
