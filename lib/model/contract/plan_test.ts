import assert from "node:assert/strict";
import { planRefinement } from "./plan.ts";

const batch = (number, { rows = 10, isCorrection = false } = {}) => ({
  number,
  rows,
  reading: { isCorrection },
});
const numbers = (batches) => batches.map(({ number }) => number);

/** Plans a run after one that read batches 1 and 2. By default nothing has changed since. */
function plan(changes = {}) {
  const planned = planRefinement({
    batches: [batch(1), batch(2)],
    saved: { lastBatch: 2, definition: "query of 1,2", awaited: "no branches" },
    definitionFor: (batches) => `query of ${numbers(batches)}`,
    awaited: "no branches",
    fullRefresh: false,
    isSnapshot: false,
    suitsBulk: () => true,
    bulkRows: 100,
    ...changes,
  });
  return { ...planned, oldBatches: numbers(planned.oldBatches), newBatches: numbers(planned.newBatches) };
}

const NO_WORK = {
  isRebuild: false,
  oldBatches: [1, 2],
  newBatches: [],
  isRetry: false,
  isBulk: false,
  lastSnapshot: undefined,
};
const rebuildOf = (...newBatches) => ({ ...NO_WORK, isRebuild: true, oldBatches: [], newBatches });

Deno.test("no work is planned when nothing has changed", () => {
  assert.deepEqual(plan(), NO_WORK);
});

Deno.test("only the batches after the last run's are new", () => {
  assert.deepEqual(plan({ batches: [batch(1), batch(2), batch(3)] }), { ...NO_WORK, newBatches: [3] });
});

Deno.test("a table without saved state is rebuilt", () => {
  assert.deepEqual(plan({ saved: undefined }), rebuildOf(1, 2));
});

Deno.test("a table is rebuilt when its old batches would be read differently", () => {
  assert.deepEqual(plan({ definitionFor: () => "another query" }), rebuildOf(1, 2));
});

Deno.test("a table is rebuilt when one of its batches is withdrawn", () => {
  assert.deepEqual(plan({ batches: [batch(2)] }), rebuildOf(2));
});

Deno.test("a new file of corrections rebuilds the table", () => {
  const batches = [batch(1), batch(2), batch(3, { isCorrection: true })];
  assert.deepEqual(plan({ batches }), rebuildOf(1, 2, 3));
});

Deno.test("a file of corrections that was read before rebuilds nothing", () => {
  assert.deepEqual(plan({ batches: [batch(1), batch(2, { isCorrection: true })] }), NO_WORK);
});

Deno.test("a new snapshot rebuilds the table", () => {
  const batches = [batch(1), batch(2), batch(3)];
  assert.deepEqual(plan({ batches, isSnapshot: true }), { ...rebuildOf(1, 2, 3), lastSnapshot: 3 });
});

Deno.test("a file of corrections does not count as the last snapshot", () => {
  const batches = [batch(1), batch(2, { isCorrection: true })];
  assert.deepEqual(plan({ batches, isSnapshot: true }), { ...NO_WORK, lastSnapshot: 1 });
});

Deno.test("waiting rows are retried when what they wait for changes", () => {
  assert.deepEqual(plan({ awaited: "one branch" }), { ...NO_WORK, isRetry: true });
});

Deno.test("a full refresh rebuilds the table, and does not count as a retry", () => {
  assert.deepEqual(plan({ fullRefresh: true, awaited: "one branch" }), rebuildOf(1, 2));
});

Deno.test("the bulk path is taken once the new batches together reach the threshold", () => {
  const withNew = (rows) => [batch(1), batch(2), batch(3, { rows: 50 }), batch(4, { rows })];
  assert.equal(plan({ batches: withNew(49) }).isBulk, false);
  assert.equal(plan({ batches: withNew(50) }).isBulk, true);
});

Deno.test("in a rebuild, all batches count towards the bulk threshold", () => {
  assert.equal(plan({ fullRefresh: true, bulkRows: 20 }).isBulk, true);
});

Deno.test("the bulk path is not taken without a new batch", () => {
  assert.equal(plan({ bulkRows: 0 }).isBulk, false);
});

Deno.test("snapshots never take the bulk path, and rows that it does not suit do not count towards it", () => {
  const batches = [batch(1), batch(2), batch(3, { rows: 1000 })];
  assert.equal(plan({ batches, isSnapshot: true }).isBulk, false);
  assert.equal(plan({ batches, suitsBulk: () => false }).isBulk, false);
  assert.equal(plan({ batches, suitsBulk: ({ number }) => number < 3 }).isBulk, false);
});
