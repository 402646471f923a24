/** The longest time window that the plots offer. */
const HISTORY_SECONDS = 60;

/** The last minute of a series, the oldest first. The array is replaced and never changed, so a copy stands still. */
export class History<T extends { seconds: number }> {
  items: readonly T[] = [];

  add(items: T[], replaces: boolean): void {
    const newest = items.at(-1);
    if (!newest) return;
    const all = replaces ? items : this.items.concat(items);
    this.items = all.filter((item) => item.seconds >= newest.seconds - HISTORY_SECONDS);
  }
}
