import { element, setText } from "../dom";
import { connect } from "../socket";
import { Boards } from "./boards";
import "./calibrate.css";
import { showChoices, showFits, showLines, showPoses, showSteps } from "./lists";
import type { GuideView } from "./protocol";
import { Sphere } from "./sphere";

const boards = new Boards(),
  sphere = new Sphere();
let shown: GuideView | null = null;

const send = connect(
  (update) => {
    show(update as GuideView);
  },
  () => {
    if (shown?.isOver) return;
    const hint = "orient is not running. Start it again to go on: no pose is lost.";
    if (shown) show({ ...shown, prompt: { ...shown.prompt, hint, level: "bad" }, choices: [], up: null, distance: "" });
  },
);

function show(view: GuideView): void {
  shown = view;
  setText("source", view.source);
  setText("task", view.prompt.task);
  setText("advice", view.prompt.advice);
  setText("headline", view.prompt.hint);
  setText("distance", view.distance);
  element("state", HTMLElement).dataset.level = view.prompt.level;

  const progress = element("progress", HTMLProgressElement);
  progress.hidden = view.isOver || !["poses", "magnetometer", "level"].includes(view.stage);
  progress.value = view.progress;

  const reports = [...view.fits.map((fit) => fit.report), view.mounting ?? ""];
  showSteps(view);
  showPictures(view);
  showPoses(view.poses, view.target !== null);
  showFits(view.fits);
  showLines("reports", view.stage === "review" ? reports : []);
  showLines("notices", view.notices);
  showChoices(view.choices, send);
}

function showPictures({ stage, up, target, field, isOver }: GuideView): void {
  element("boards", HTMLElement).hidden = target === null;
  if (target) boards.draw(up, target);

  element("vehicle", HTMLElement).hidden = isOver || !["layingLevel", "level", "noseUp"].includes(stage);
  element("body", SVGElement).classList.toggle("lifted", stage === "noseUp");

  element("field", HTMLElement).hidden = field === null;
  if (!field) return;
  const picture = element("sphere", SVGElement),
    place = element(stage === "magnetometer" ? "sphere-stage" : "sphere-card", HTMLElement);
  if (picture.parentElement !== place) place.append(picture);
  sphere.draw(field);
  setText("coverage", field.summary);
}

addEventListener("keydown", (event) => {
  const isButtonsOwn = event.key === "Enter" && event.target instanceof HTMLButtonElement;
  if (isButtonsOwn || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
  const choice = shown?.choices.find(({ key }) => key.toLowerCase() === event.key.toLowerCase());
  if (choice) send(choice.command);
});
