import { element, setText } from "../dom";
import { fill, html } from "./nodes";
import type { Choice, Fit, GuideView, Pose } from "./protocol";

export function showSteps(view: GuideView): void {
  element("magnetometer-step", HTMLElement).hidden = !view.hasMagnetometer;
  for (const step of document.querySelectorAll<HTMLElement>("#steps li"))
    step.ariaCurrent = step.dataset.stages?.split(" ").includes(view.stage) ? "step" : null;
}

export function showPoses(poses: Pose[], isAsking: boolean): void {
  const next = isAsking ? poses.findIndex((pose) => !pose.isDone) : -1;
  setText("count", `${String(poses.filter((pose) => pose.isDone).length)} of ${String(poses.length)}`);
  fill(element("poses", HTMLElement), [poses, next], () =>
    poses.map((pose, i) => {
      const item = html("li", pose.name.replaceAll("-", "−"));
      item.classList.toggle("done", pose.isDone);
      item.ariaCurrent = i === next ? "step" : null;
      return item;
    }),
  );
}

export function showFits(fits: Fit[]): void {
  const cell = (text: string): HTMLElement => html("td", text.replace(" deg", "°") || "–");
  fill(element("fits", HTMLElement), fits, () =>
    fits.map((fit) =>
      html("tr", Object.assign(html("th", fit.name), { scope: "row" }), cell(fit.before), cell(fit.after)),
    ),
  );
}

export function showLines(id: string, lines: string[]): void {
  fill(element(id, HTMLElement), lines, () => lines.filter(Boolean).map((line) => html("li", line)));
}

export function showChoices(choices: Choice[], send: (command: string) => void): void {
  fill(element("choices", HTMLElement), choices, () =>
    choices.map((choice) => {
      const key = Object.assign(html("kbd", choice.key.length > 1 ? choice.key : choice.key.toUpperCase()), {
        ariaHidden: "true",
      });
      const button = html("button", `${choice.label} `, key);
      button.ariaKeyShortcuts = choice.key;
      button.addEventListener("click", (event) => {
        // The second click of a pair would land on the next step's button.
        if (event.detail < 2) send(choice.command);
      });
      return button;
    }),
  );
}
