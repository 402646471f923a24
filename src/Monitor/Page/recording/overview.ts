import { colour, create, element } from "../dom";
import { curveOf, numbersOf, type Pen } from "../plots/curves";
import { PlotFrame, rangeOf } from "../plots/frame";
import type { Mark, Overview } from "../protocol";
import type { Zoom } from "./zoom";

// Each kind has a lane of its own, as shares of the height, so that marks at one time do not hide each other.
const KINDS = [
  { kind: "gap", name: "Gaps", lane: [0, 1 / 3] },
  { kind: "clipping", name: "Clipping", lane: [1 / 3, 2 / 3] },
  { kind: "reset", name: "Resets", lane: [2 / 3, 1] },
] satisfies { kind: Mark["kind"]; name: string; lane: [number, number] }[];

/** Roll and pitch over a recording's whole length, with its marks, and a button for each kind of mark. */
export class OverviewStrip {
  readonly frame = new PlotFrame(element("overview", HTMLElement), "overview");
  private readonly zoomed = create("div", "zoomed");

  /** The function gets the marks of the kind whose button was pressed. */
  constructor(private readonly visit: (marks: Mark[]) => void) {
    this.frame.area.append(this.zoomed);
  }

  show({ attitude, marks }: Overview, { whole }: Zoom): void {
    const [roll, pitch] = [curveOf(attitude, "roll", true), curveOf(attitude, "pitch", true)];
    const groups = KINDS.map((each) => ({ ...each, found: marks.filter((mark) => mark.kind === each.kind) }));
    const paint = (pen: Pen): void => {
      pen.line(roll, `${colour("roll")}a0`, 1);
      pen.line(pitch, `${colour("pitch")}a0`, 1);
      for (const { kind, lane, found } of groups) {
        for (const { from, to } of found) {
          pen.block(from, to, 4, `${colour(kind)}38`);
          pen.block(from, to, 4, colour(kind), lane);
        }
      }
    };
    const range = rangeOf([roll, pitch].flatMap(numbersOf), 10);
    this.frame.show({ span: whole, startSeconds: whole[0], range, paint });
    element("marks", HTMLElement).replaceChildren(...groups.map((group) => this.button(group, group.found)));
  }

  showZoom(zoom: Zoom): void {
    this.zoomed.hidden = zoom.isWhole;
    this.frame.place(this.zoomed, zoom.span);
  }

  private button({ kind, name }: (typeof KINDS)[number], found: Mark[]): HTMLElement {
    const button = Object.assign(document.createElement("button"), { disabled: found.length === 0 });
    button.append(create("i", `key ${kind}`), `${name}: ${String(found.length)}`);
    if (!button.disabled) button.title = "Go to the next one";
    button.onclick = () => {
      this.visit(found);
    };
    return button;
  }
}
