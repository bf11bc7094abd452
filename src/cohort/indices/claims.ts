import { unlessAborted } from "../engine/abort.js";

/** Keeps two requests from doing the same work at once. */
export class Claims {
  /** For each key in hand, the promise that its holder has finished or given up. */
  private readonly held = new Map<string, Promise<unknown>>();

  /**
   * Gives `work` every item. One that another request holds comes later, when its result is stored, or the other
   * has given up. Nothing is held while waiting, so there is no deadlock. An item with no key is never held.
   */
  async share<T>(
    items: T[],
    keyOf: (item: T) => string | undefined,
    work: (items: T[]) => Promise<void>,
    signal: AbortSignal,
  ): Promise<void> {
    const holderOf = (item: T): Promise<unknown> | undefined => this.held.get(keyOf(item) ?? "");
    for (let open = items; open.length > 0; ) {
      signal.throwIfAborted();
      const mine = open.filter((item) => !holderOf(item));
      open = open.filter(holderOf);
      const theirs = new Set(open.map(holderOf));
      const keys = mine.flatMap((item) => keyOf(item) ?? []);
      const done = (mine.length > 0 ? work(mine) : Promise.resolve()).finally(() => {
        for (const key of keys) this.held.delete(key);
      });
      const ended = done.catch(() => {});
      for (const key of keys) this.held.set(key, ended);
      await done;
      await unlessAborted(Promise.all(theirs), signal);
    }
  }
}
