/** A button that gives a part of the page the room of its neighbours. A second press, or Escape, undoes that. */
export function enlargeButton(part: HTMLElement, name: string): HTMLButtonElement {
  const button = Object.assign(document.createElement("button"), { className: "enlarge" });
  const show = (isEnlarged: boolean): void => {
    part.classList.toggle("enlarged", isEnlarged);
    button.ariaLabel = button.title = `${isEnlarged ? "Shrink" : "Enlarge"}: ${name}`;
  };
  button.onclick = () => {
    show(!part.classList.contains("enlarged"));
    part.scrollIntoView({ block: "nearest" });
  };
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") show(false);
  });
  show(false);
  return button;
}
