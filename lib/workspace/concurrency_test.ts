import assert from "node:assert/strict";
import { setImmediate } from "node:timers/promises";
import { mapConcurrently } from "./concurrency.ts";

/** Starts work on each letter. The test then ends the letters one by one, and sees which have started. */
function start(letters, options) {
  const jobs = new Map();
  const work = (letter, turn) => {
    jobs.set(letter, { ...Promise.withResolvers(), turn });
    return jobs.get(letter).promise;
  };
  const started = () => setImmediate().then(() => [...jobs.keys()].join(""));
  const after = (action) => (letter) => {
    action(jobs.get(letter), letter);
    return started();
  };
  const outcome = mapConcurrently([...letters], options, work).catch((error) => error);
  return {
    started,
    outcome,
    end: after((job, letter) => job.resolve(letter.toUpperCase())),
    fail: after((job, letter) => job.reject(`${letter} failed`)),
    letNextStart: after((job) => job.turn.letNextStart()),
    awaitEarlier: (letter) => jobs.get(letter).turn.awaitEarlier(),
  };
}

const isPending = (promise) => Promise.race([promise.then(() => false), setImmediate(true)]);
const bNeedsA = (item, earlier) => item === "b" && earlier === "a";

Deno.test("no more items run at once than the limit", async () => {
  const run = start("abcd", { limit: 2 });
  assert.equal(await run.started(), "ab");
  assert.equal(await run.end("b"), "abc");
});

Deno.test("results are in the order of the items, whichever ends first", async () => {
  const run = start("abc", { limit: 3 });
  for (const letter of "cab") await run.end(letter);
  assert.deepEqual(await run.outcome, ["A", "B", "C"]);
});

Deno.test("an item waits for the one that it depends on, while later items pass it", async () => {
  const run = start("abcd", { limit: 2, dependsOn: bNeedsA });
  assert.equal(await run.started(), "ac");
  assert.equal(await run.end("c"), "acd");
  assert.equal(await run.end("d"), "acd");
  assert.equal(await run.end("a"), "acdb");
  await run.end("b");
  assert.deepEqual(await run.outcome, ["A", "B", "C", "D"]);
});

Deno.test("the earliest item's failure is thrown, once all work has ended", async () => {
  const run = start("abcde", { limit: 3, dependsOn: bNeedsA });
  assert.equal(await run.fail("c"), "acd");
  assert.equal(await run.end("a"), "acdb");
  assert.equal(await run.fail("b"), "acdb");
  assert.ok(await isPending(run.outcome));
  await run.end("d");
  assert.equal(await run.outcome, "b failed");
});

Deno.test("when items take turns, the next starts once the last lets it, or ends", async () => {
  const run = start("abc", { limit: 3, takeTurns: true });
  assert.equal(await run.started(), "a");
  assert.equal(await run.letNextStart("a"), "ab");
  assert.equal(await run.end("a"), "ab");
  assert.equal(await run.end("b"), "abc");
});

Deno.test("an item that awaits the earlier ones, and keeps its turn, runs alone", async () => {
  const run = start("abcd", { limit: 3, takeTurns: true });
  await run.letNextStart("a");
  await run.letNextStart("b");
  const alone = run.awaitEarlier("c");
  await run.end("b");
  assert.ok(await isPending(alone));
  assert.equal(await run.end("a"), "abc");
  assert.ok(!await isPending(alone));
  assert.equal(await run.end("c"), "abcd");
  await run.end("d");
  assert.deepEqual(await run.outcome, ["A", "B", "C", "D"]);
});

Deno.test("a failure in an item's turn starts nothing more, and is thrown after the running items end", async () => {
  const run = start("abc", { limit: 3, takeTurns: true });
  await run.letNextStart("a");
  assert.equal(await run.fail("b"), "ab");
  assert.ok(await isPending(run.outcome));
  assert.equal(await run.end("a"), "ab");
  assert.equal(await run.outcome, "b failed");
});
