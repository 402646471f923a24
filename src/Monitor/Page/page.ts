import { Quaternion } from "three";
import { Controls } from "./controls";
import { element, setText } from "./dom";
import { enlargeButton } from "./enlarge";
import { History } from "./history";
import { Horizon } from "./horizon";
import { Motion } from "./motion";
import "./page.css";
import { Plots } from "./plots/plots";
import type { Frame, Readings, Update } from "./protocol";
import { showHealth, showNumbers, showState, showWarnings } from "./readouts";
import { Study } from "./recording/study";
import { View3D } from "./scene";
import { connect } from "./socket";

function create3D(): View3D | null {
  try {
    return new View3D(element("scene", HTMLCanvasElement), element("labels", HTMLElement));
  } catch {
    element("no-webgl", HTMLElement).hidden = false;
    return null;
  }
}

const frames = new History<Frame>();
const readings = new History<Readings>();
const motion = new Motion();
const horizon = new Horizon();
const plots = new Plots();
const view = create3D();
const send = connect(receive, showLoss);
const controls = new Controls(send);
const study = new Study(plots, send);
const stage = element("stage", HTMLElement);
stage.append(enlargeButton(stage, "3D view"));

let speed = 1;
let lastTime = 0;
let hasNews = false;
let isNewConnection = true;

function receive(message: unknown): void {
  const update = message as Update;
  if (isNewConnection) readings.items = [];
  isNewConnection = false;
  frames.add(update.frames, update.replaces);
  readings.add(update.readings, update.replacesReadings);
  hasNews ||= update.frames.length + update.readings.length > 0;
  speed = update.isStale || update.playback?.isPaused ? 0 : (update.playback?.speed ?? 1);

  controls.show(update);
  study.receive(update);
  view?.showVehicle(update.vehicle);
  setText("source", update.source);
  setText("truth-name", update.truthName);
  setText("reference-name", update.truthName);
  showWarnings(update.health.warnings);
  showHealth(update.health, update.deviceText);
  const hidesState = controls.isFrozen && update.health.level !== "bad";
  if (hidesState) showState("wait", "Paused. Reading and recording go on.", false);
  else showState(update.health.level, update.health.headline, update.isStale);
}

function showLoss(): void {
  isNewConnection = true;
  showState("bad", "orient is not running. This page will pick up when it is.", true);
  showWarnings([]);
}

function showNews(): void {
  const newest = frames.items.at(-1);
  if (!hasNews || !newest) return;
  hasNews = false;
  showNumbers(newest);
  view?.showNorth(newest);
  if (!study.zoom) plots.drawLive(frames.items, readings.items);
}

function animate(time: number): void {
  requestAnimationFrame(animate);
  const pose = motion.advance(frames.items, (time - lastTime) / 1000, speed);
  lastTime = time;
  if (controls.isFrozen) {
    view?.redraw();
    return;
  }

  showNews();
  study.draw();
  view?.draw(pose ?? { estimate: new Quaternion(), truth: null });
  horizon.draw(pose?.estimate ?? new Quaternion());
}

requestAnimationFrame(animate);
