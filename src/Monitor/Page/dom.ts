export function element<T extends Element>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${type.name} called ${id}.`);
  return found;
}

export function create(tag: keyof HTMLElementTagNameMap, className = "", text = ""): HTMLElement {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/** Always as text, never as HTML; and only on a change, so that screen readers and selections are left in peace. */
export function writeText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

export function setText(id: string, text: string): void {
  writeText(element(id, Element), text);
}

/** With a true minus sign, and none on a zero. */
export function fixed(value: number, decimals: number): string {
  return (Number(value.toFixed(decimals)) + 0).toFixed(decimals).replace("-", "−");
}

/** A colour of the present theme, by its name in theme.css. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

export function onThemeChange(redraw: () => void): void {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
}
