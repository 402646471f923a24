import type { Span } from "../plots/axes";

const SHORTEST_SECONDS = 0.05;

/** The part of a recording that the plots show. It never leaves the recording. */
export class Zoom {
  /** Replaced and never changed, so that a change can be seen by comparing. */
  span: Span;

  constructor(readonly whole: Span) {
    this.span = whole;
  }

  get length(): number {
    return this.span[1] - this.span[0];
  }

  get isWhole(): boolean {
    return this.span === this.whole;
  }

  holds(seconds: number): boolean {
    return seconds >= this.span[0] && seconds <= this.span[1];
  }

  show(from: number, wantedLength: number): void {
    const [start, end] = this.whole;
    const length = Math.max(wantedLength, SHORTEST_SECONDS);
    const first = Math.max(start, Math.min(from, end - length));
    this.span = length >= end - start ? this.whole : [first, first + length];
  }

  showAround(seconds: number, length = this.length): void {
    this.show(seconds - length / 2, length);
  }

  /** Multiplies the length, and keeps one time at its place on the screen. */
  scale(factor: number, fixedSeconds: number): void {
    const possible = Math.max(factor, SHORTEST_SECONDS / this.length);
    this.show(fixedSeconds - (fixedSeconds - this.span[0]) * possible, this.length * possible);
  }

  shift(seconds: number): void {
    this.show(this.span[0] + seconds, this.length);
  }
}
