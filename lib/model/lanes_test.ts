import assert from "node:assert/strict";
import { setImmediate } from "node:timers/promises";
import { inLanes } from "./lanes.ts";

/** Starts the work, and gives a way to end one item and see which have started. */
function start(items, lanes, waitsFor) {
  const started = new Map();
  const work = (item) => started.set(item, Promise.withResolvers()).get(item).promise;
  const outcome = inLanes([...items], lanes, work, waitsFor).then(() => "done", (error) => error);
  const end = async (item, error) => {
    started.get(item)[error ? "reject" : "resolve"](error);
    await setImmediate();
    return [...started.keys()].join("");
  };
  return { started, end, outcome };
}

Deno.test("an item starts when a lane is free and what it waits for has ended", async () => {
  const { started, end, outcome } = start("abcd", 2, (item, earlier) => item === "b" && earlier === "a");
  assert.deepEqual([...started.keys()], ["a", "c"]);
  assert.equal(await end("c"), "acd");
  assert.equal(await end("d"), "acd");
  assert.equal(await end("a"), "acdb");
  await end("b");
  assert.equal(await outcome, "done");
});

Deno.test("the earliest item's failure is thrown, once all work has ended", async () => {
  const { end, outcome } = start("abcde", 3, (item, earlier) => item === "b" && earlier === "a");
  assert.equal(await end("c", "c failed"), "acd");
  assert.equal(await end("a"), "acdb");
  assert.equal(await end("b", "b failed"), "acdb");
  assert.equal(await Promise.race([outcome, setImmediate("d still runs")]), "d still runs");
  await end("d");
  assert.equal(await outcome, "b failed");
});
