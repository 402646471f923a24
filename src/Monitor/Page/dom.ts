export function element<T extends Element>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${type.name} called ${id}.`);
  return found;
}

/** Always as text, never as HTML; and only on a change, so that screen readers and selections are left in peace. */
export function setText(id: string, text: string): void {
  const target = element(id, Element);
  if (target.textContent !== text) target.textContent = text;
}

/** A colour of the present theme, by its name in theme.css. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

export function onThemeChange(redraw: () => void): void {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
}
