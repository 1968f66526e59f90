/**
 * Works on up to `lanes` items at once, each as soon as the earlier items that it `waitsFor` have ended. After a
 * failure no later item starts, so the failure thrown is the one that a single lane would have met.
 */
export async function inLanes<Item>(
  items: readonly Item[],
  lanes: number,
  work: (item: Item) => Promise<unknown>,
  waitsFor: (item: Item, earlier: Item) => boolean = () => false,
): Promise<void> {
  const running = new Map<number, Promise<unknown>>();
  let open = [...items.keys()];
  let failure: { at: number; error: unknown } | undefined;
  const isReady = (at: number): boolean =>
    !running.has(at) && !open.some((earlier) => earlier < at && waitsFor(items[at], items[earlier]));
  const run = async (at: number): Promise<void> => {
    await work(items[at]).catch((error) => {
      if (!failure || at < failure.at) failure = { at, error };
    });
    running.delete(at);
    open = open.filter((other) => other !== at && !(failure && other > failure.at));
  };
  while (open.length > 0 || running.size > 0) {
    const next = running.size < lanes ? open.find(isReady) : undefined;
    if (next === undefined) await Promise.race(running.values());
    else running.set(next, run(next));
  }
  if (failure) throw failure.error;
}
