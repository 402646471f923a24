const lastShown = new WeakMap<Element, string>();

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  ...children: (string | Node)[]
): HTMLElementTagNameMap[K] {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

export function svg(tag: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.textContent = text;
  return node;
}

/** Builds the children again only if their data changed, so that a button keeps its focus and its click. */
export function fill<T>(parent: Element, data: T, build: (data: T) => Node[]): void {
  const shown = JSON.stringify(data);
  if (lastShown.get(parent) === shown) return;
  lastShown.set(parent, shown);
  parent.replaceChildren(...build(data));
}
