import { Quaternion } from "three";
import { Chart } from "./chart";
import { Controls } from "./controls";
import { element, setText } from "./dom";
import { History } from "./history";
import { Horizon } from "./horizon";
import "./page.css";
import type { Update } from "./protocol";
import { showHealth, showNumbers, showState } from "./readouts";
import { View3D } from "./scene";
import { connect } from "./socket";

function create3D(): View3D | null {
  try {
    return new View3D(element("scene", HTMLCanvasElement));
  } catch {
    element("no-webgl", HTMLElement).hidden = false;
    return null;
  }
}

const history = new History(),
  horizon = new Horizon(),
  chart = new Chart(element("chart", HTMLElement)),
  view = create3D();
const controls = new Controls(
  connect(
    (update) => {
      receive(update as Update);
    },
    () => {
      showState("bad", "orient is not running. This page will pick up when it is.", true);
    },
  ),
);
let speed = 1,
  startSeconds = 0,
  lastTime = 0,
  hasNews = false;

function receive(update: Update): void {
  history.add(update.frames, update.replaces);
  hasNews ||= update.frames.length > 0;
  speed = update.isStale || update.playback?.isPaused ? 0 : (update.playback?.speed ?? 1);
  startSeconds = update.playback?.start ?? 0;
  controls.show(update);
  setText("source", update.source);
  showHealth(update.health, update.deviceText);
  if (controls.isFrozen) showState("wait", "Paused. Reading and recording go on.", false);
  else showState(update.health.level, update.health.headline, update.isStale);
}

function animate(time: number): void {
  requestAnimationFrame(animate);
  const shown = history.advance((time - lastTime) / 1000, speed),
    newest = history.frames.at(-1);
  lastTime = time;
  if (controls.isFrozen) {
    view?.redraw();
    return;
  }

  const attitude = shown?.estimate ?? new Quaternion();
  view?.draw(attitude, shown?.truth ?? null);
  horizon.draw(attitude);
  if (!hasNews || !newest) return;
  hasNews = false;
  showNumbers(newest);
  chart.draw(history.frames, startSeconds);
}

requestAnimationFrame(animate);
