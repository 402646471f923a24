import { Quaternion } from "three";
import type { Attitude, Frame } from "./protocol";

export interface Pose {
  estimate: Quaternion;
  truth: Quaternion | null;
}

/** Updates come 25 times a second, so a little more than one is kept in hand. */
const LAG_SECONDS = 0.05;
const FAR_OFF_SECONDS = 0.3;
const CATCH_UP_SHARE = 0.05;

function toQuaternion({ quaternion: [w, x, y, z] }: Attitude): Quaternion {
  return new Quaternion(x, y, z, w).normalize();
}

function poseAt(seconds: number, before: Frame, after: Frame): Pose {
  const step = after.seconds - before.seconds;
  const fraction = step > 0 ? Math.max(0, (seconds - before.seconds) / step) : 0;
  const between = (a: Attitude, b: Attitude): Quaternion => toQuaternion(a).slerp(toQuaternion(b), fraction);
  return {
    estimate: between(before, after),
    truth: before.truth && after.truth ? between(before.truth, after.truth) : null,
  };
}

/** Smooth motion: a clock that runs just behind the newest frame, so that there are always two to slerp between. */
export class Motion {
  private shownSeconds = -Infinity;

  /** Moves the clock on by a span of real time, at a speed of playback; 0 shows the newest frame itself. */
  advance(frames: readonly Frame[], realSeconds: number, speed: number): Pose | null {
    const newest = frames.at(-1);
    if (!newest) return null;
    const step = newest.seconds - (frames.at(-2) ?? newest).seconds;
    this.shownSeconds = speed === 0 ? newest.seconds : this.follow(newest.seconds, step, realSeconds, speed);

    const index = frames.findLastIndex((frame) => frame.seconds <= this.shownSeconds);
    const before = frames[Math.max(0, index)] ?? newest;
    return poseAt(this.shownSeconds, before, frames[index + 1] ?? before);
  }

  private follow(newestSeconds: number, step: number, realSeconds: number, speed: number): number {
    const wanted = newestSeconds - Math.min(step, 1) - LAG_SECONDS * speed;
    const running = this.shownSeconds + realSeconds * speed;
    const isFarOff = Math.abs(wanted - running) > FAR_OFF_SECONDS * speed + step;
    return Math.min(newestSeconds, isFarOff ? wanted : running + (wanted - running) * CATCH_UP_SHARE);
  }
}
