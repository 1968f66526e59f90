/** Work whose beginnings must happen in order, and whose long remainders may run side by side. */
export interface Turn {
  /** The next item starts when this is called, or else when this item ends. */
  letNextStart(): void;
  /** Waits until every earlier item has ended. */
  awaitEarlier(): Promise<void>;
}

/** Gives the results in order. After a failure nothing more starts, and it is thrown once all has ended. */
export async function overlapping<Item, Result>(
  items: readonly Item[],
  most: number,
  work: (item: Item, turn: Turn) => Promise<Result>,
): Promise<Result[]> {
  const [results, failures]: [Result[], unknown[]] = [[], []];
  const running = new Set<Promise<unknown>>();
  for (const [at, item] of items.entries()) {
    while (running.size > most) await Promise.race(running);
    if (failures.length > 0) break;
    const [earlier, next] = [Promise.all(running), Promise.withResolvers<void>()];
    const ended: Promise<unknown> = work(item, {
      letNextStart: next.resolve,
      awaitEarlier: () => earlier.then(() => {}),
    })
      .then((result) => results[at] = result, (error) => failures.push(error))
      .finally(() => running.delete(ended));
    running.add(ended);
    await Promise.race([next.promise, ended]);
  }
  await Promise.all(running);
  if (failures.length > 0) throw failures[0];
  return results;
}
