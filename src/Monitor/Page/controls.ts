import { element, setText } from "./dom";
import { clock } from "./plots/axes";
import type { Command, Playback, Update } from "./protocol";

/** The button that each key presses. */
const KEYS: Record<string, string> = {
  z: "zero",
  p: "pause",
  r: "record",
  "+": "zoom-in",
  "=": "zoom-in",
  "-": "zoom-out",
  0: "zoom-all",
};

/** The buttons, their keys, and the bar for playing a recording. */
export class Controls {
  /** A live source cannot wait, so pausing it freezes only this page. */
  isFrozen = false;
  private playback: Playback | null = null;
  private isSeeking = false;
  private readonly record = element("record", HTMLButtonElement);
  private readonly seek = element("seek", HTMLInputElement);
  private readonly speed = element("speed", HTMLSelectElement);

  constructor(send: (command: Command) => void) {
    const zero = element("zero", HTMLButtonElement),
      pause = element("pause", HTMLButtonElement);
    zero.onclick = () => {
      send("zero");
    };
    this.record.onclick = () => {
      send("record");
    };
    pause.onclick = () => {
      if (this.playback) send(this.playback.isPaused ? "play" : "pause");
      else this.isFrozen = !this.isFrozen;
    };
    this.seek.onpointerdown = () => {
      this.isSeeking = true;
    };
    addEventListener("pointerup", () => {
      this.isSeeking = false;
    });
    this.speed.onchange = () => {
      send(`speed ${this.speed.value}`);
    };
    addEventListener("keydown", (event) => {
      const id = KEYS[event.key.toLowerCase()];
      const button = id ? element(id, HTMLButtonElement) : null;
      const isPlainPress = !event.ctrlKey && !event.metaKey && !event.altKey && !event.repeat;
      if (isPlainPress && button && !button.closest("[hidden]")) button.click();
    });
  }

  show({ playback, isRecording }: Update): void {
    const speedChanged = playback?.speed !== this.playback?.speed;
    this.playback = playback;
    setText("pause-label", playback?.isPaused ? "Play" : this.isFrozen ? "Resume" : "Pause");
    setText("record-label", isRecording ? "Stop recording" : "Record");
    this.record.classList.toggle("on", isRecording);
    this.record.hidden = playback !== null;
    element("playback", HTMLElement).hidden = playback === null;
    element("window", HTMLElement).hidden = playback !== null;
    if (playback) this.isFrozen = false;
    if (playback) this.showPosition(playback);
    if (playback && speedChanged) this.showSpeed(playback);
  }

  private showPosition(playback: Playback): void {
    const position = playback.position - playback.start,
      length = playback.end - playback.start;
    this.seek.max = String(length);
    if (!this.isSeeking) this.seek.valueAsNumber = position;
    setText("position", `${clock(position, 1)} / ${clock(length, 1)}`);
  }

  private showSpeed(playback: Playback): void {
    const speed = String(playback.speed);
    if (!Array.from(this.speed.options).some((option) => option.value === speed))
      this.speed.add(new Option(`${speed}×`, speed));
    this.speed.value = speed;
  }
}
