import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { overlapping } from "./overlapping.ts";

Deno.test("items begin in order and overlap, except for one that asks to be alone", async () => {
  const log = [];
  const b = Promise.withResolvers();
  const results = await overlapping(["a", "b", "alone", "c"], 2, async (item, turn) => {
    if (item === "alone") await turn.awaitEarlier();
    else turn.letNextStart();
    log.push(`+${item}`);
    await (item === "a" ? b.promise.then(() => sleep(1)) : sleep(1));
    log.push(`-${item}`);
    if (item === "b") b.resolve();
    return item.toUpperCase();
  });
  assert.deepEqual([log.join(" "), results], ["+a +b -b -a +alone -alone +c -c", ["A", "B", "ALONE", "C"]]);
});

Deno.test("a failure starts nothing more, and is thrown after the running items end", async () => {
  const ended = [];
  await assert.rejects(
    overlapping([1, 2, 3], 2, async (item, turn) => {
      if (item === 2) throw new Error("two");
      turn.letNextStart();
      await sleep(5);
      ended.push(item);
    }),
    /two/,
  );
  assert.deepEqual(ended, [1]);
});
