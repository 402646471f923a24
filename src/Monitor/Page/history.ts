import { Quaternion } from "three";
import type { Attitude, Frame } from "./protocol";

export const HISTORY_SECONDS = 15;

function toQuaternion({ quaternion: [w, x, y, z] }: Attitude): Quaternion {
  return new Quaternion(x, y, z, w).normalize();
}

/** The recent frames, and a clock that runs just behind the newest, so that there are always two to slerp between. */
export class History {
  frames: Frame[] = [];
  private shownSeconds = -Infinity;

  add(frames: Frame[], replaces: boolean): void {
    const newest = frames.at(-1);
    if (!newest) return;
    if (replaces) this.shownSeconds = newest.seconds;
    this.frames = (replaces ? frames : this.frames.concat(frames)).filter(
      (frame) => frame.seconds >= newest.seconds - HISTORY_SECONDS,
    );
  }

  /** Moves the clock on by a span of real time, at a speed of playback; 0 shows the newest frame itself. */
  advance(realSeconds: number, speed: number): { estimate: Quaternion; truth: Quaternion | null } | null {
    const newest = this.frames.at(-1);
    if (!newest) return null;
    const step = newest.seconds - (this.frames.at(-2)?.seconds ?? newest.seconds);
    const wanted = speed === 0 ? newest.seconds : newest.seconds - Math.min(step, 1) - 0.05 * speed;
    const running = this.shownSeconds + realSeconds * speed;
    const isFarOff = speed === 0 || Math.abs(wanted - running) > 0.3 * speed + step;
    this.shownSeconds = Math.min(newest.seconds, isFarOff ? wanted : running + (wanted - running) * 0.05);

    const index = Math.max(
      0,
      this.frames.findLastIndex((frame) => frame.seconds <= this.shownSeconds),
    );
    const before = this.frames[index] ?? newest,
      after = this.frames[index + 1] ?? before;
    const fraction =
      after.seconds > before.seconds
        ? Math.max(0, (this.shownSeconds - before.seconds) / (after.seconds - before.seconds))
        : 0;
    const between = (a: Attitude, b: Attitude): Quaternion => toQuaternion(a).slerp(toQuaternion(b), fraction);
    return {
      estimate: between(before, after),
      truth: before.truth && after.truth ? between(before.truth, after.truth) : null,
    };
  }
}
