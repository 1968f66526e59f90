/** Runs work on a list of items, a few at a time. */

export interface ConcurrencyOptions<Item> {
  /** How many items may run at once. */
  limit: number;
  /** Whether an item must wait until an earlier one has ended. */
  dependsOn?: (item: Item, earlier: Item) => boolean;
  /** Whether each item holds back the next one until it calls `letNextStart`, or ends. */
  takeTurns?: boolean;
}

/** Lets an item do the start of its work in order, and the long remainder beside other items. */
export interface Turn {
  letNextStart(): void;
  /** Waits until the items that started before this one have ended. */
  awaitEarlier(): Promise<void>;
}

/**
 * Gives the results in the order of the items. After a failure no later item starts, and the earliest item's error
 * is thrown once all work has ended. So it is the error that a plain loop would have met.
 */
export async function mapConcurrently<Item, Result>(
  items: readonly Item[],
  { limit, dependsOn, takeTurns }: ConcurrencyOptions<Item>,
  work: (item: Item, turn: Turn) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const waiting = new Set(items.keys());
  const running = new Map<number, Promise<void>>();
  let failure: { index: number; error: unknown } | undefined;

  function isReady(index: number): boolean {
    if (!dependsOn) return true;
    const unfinished = [...running.keys(), ...waiting];
    return !unfinished.some((other) => other < index && dependsOn(items[index], items[other]));
  }

  function fail(index: number, error: unknown): void {
    if (!failure || index < failure.index) failure = { index, error };
    for (const other of waiting) if (other > index) waiting.delete(other);
  }

  /** Resolves when the item lets the next one start, or ends. */
  function start(index: number): Promise<void> {
    const earlier = [...running.values()];
    const turnOver = Promise.withResolvers<void>();
    const turn: Turn = {
      letNextStart: turnOver.resolve,
      awaitEarlier: async () => void await Promise.all(earlier),
    };
    const ended = work(items[index], turn)
      .then((result) => void (results[index] = result), (error) => fail(index, error))
      .finally(() => running.delete(index));
    waiting.delete(index);
    running.set(index, ended);
    return Promise.race([turnOver.promise, ended]);
  }

  while (waiting.size > 0 || running.size > 0) {
    const next = running.size < limit ? waiting.values().find(isReady) : undefined;
    if (next === undefined) {
      await Promise.race(running.values());
    } else {
      const turnOver = start(next);
      if (takeTurns) await turnOver;
    }
  }
  if (failure) throw failure.error;
  return results;
}
