import assert from "node:assert/strict";
import * as fc from "fast-check";
import { sql, Subquery } from "../../engine/sql.ts";
import { bigint } from "../../lake/columns.ts";
import { TestShop } from "../../../testing/shop.ts";
import { model } from "../model.ts";
import { add, build, columns, head, input, remove } from "../../../testing/models.ts";
import { groupsOf, rowsSharing } from "./groups.ts";
import { ifDifferent } from "./if_different.ts";
import { keyByKey } from "./key_by_key.ts";
import { rowByRow } from "./row_by_row.ts";
import { rowsOf, runningTotals } from "./running_totals.ts";

// Rows are grouped by the first letter of their id.
const letter = sql`substr(id, 1, 1)`;

const doubled = model({
  ...head,
  update: rowByRow([input]),
  query: sql`select id, 2 * units as units from ${input}`,
});
const largest = model({
  ...head,
  name: "gold.largest",
  update: keyByKey("id", [[doubled, letter]]),
  query: sql`select ${letter} as id, max(units) as units from ${doubled} group by 1`,
});
const totalsOf = (of, name) =>
  model({
    ...head,
    name,
    columns: { ...columns, lines: bigint("Its rows.") },
    ...runningTotals({
      over: rowsOf(of),
      totals: sql`select ${letter} as id, count(*) as lines, sum(units) as units from ${of} group by 1`,
      sums: ["lines", "units"],
      finish: (totals) => sql`select * from ${totals} as totals`,
    }),
  });
const distinctUnits = model({
  ...head,
  name: "gold.distinct_units",
  ...runningTotals({
    over: groupsOf({ roster: doubled, member: "id", group: "units", others: [input] }),
    totals: sql`select ${letter} as id, count(distinct given.units) as units
      from ${input} as given join ${doubled} as doubled using (id) group by 1`,
    sums: ["units"],
    finish: (totals) => sql`select * from ${totals} as totals`,
  }),
});
const distinctByLetter = model({
  ...head,
  name: "gold.distinct_by_letter",
  ...runningTotals({
    over: rowsSharing(input, "units"),
    totals: sql`select ${letter} as id, count(distinct units) as units from ${input} group by 1`,
    sums: ["units"],
    finish: (totals) => sql`select * from ${totals} as totals`,
  }),
});
const NODES = [
  doubled,
  distinctByLetter,
  largest,
  distinctUnits,
  totalsOf(input, "gold.totals"),
  totalsOf(largest, "gold.totals_of_largest"),
];

const stored = (shop, table) => shop.values(`select * from gold.${table} order by id`);

Deno.test("updates follow rows that are inserted, changed and deleted", async () => {
  const change = fc.tuple(
    fc.constantFrom("a1", "a2", "a3", "b1", "b2", "c1"),
    fc.option(fc.integer({ min: -1, max: 2 }), { freq: 2 }),
  );
  const step = fc.uniqueArray(change, { selector: ([id]) => id, minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 6 }), async (steps) => {
      using shop = new TestShop();
      const rows = new Map([["a1", 1], ["c1", 2]]);
      await build(shop, NODES, add(...rows));
      for (const changes of steps) {
        const edits = [];
        for (const [id, units] of changes) {
          rows.delete(id);
          edits.push(remove(id));
          if (units === null) continue;
          rows.set(id, units);
          edits.push(add([id, units]));
        }
        assert.ok(!(await build(shop, NODES, ...edits)).includes("built"));

        const sorted = [...rows].sort();
        const byLetter = Map.groupBy(sorted, ([id]) => id[0]);
        const groups = [...byLetter].map(([id, group]) => [id, group.map(([, units]) => units)]);
        const most = groups.map(([id, units]) => [id, 2 * Math.max(...units)]);
        assert.deepEqual(await stored(shop, "copy"), sorted.map(([id, units]) => [id, 2 * units]));
        assert.deepEqual(await stored(shop, "largest"), most);
        const distinct = groups.map(([id, units]) => [id, new Set(units).size]);
        assert.deepEqual(await stored(shop, "distinct_units"), distinct);
        assert.deepEqual(await stored(shop, "distinct_by_letter"), distinct);
        assert.deepEqual(
          await stored(shop, "totals"),
          groups.map(([id, units]) => [id, units.reduce((sum, one) => sum + one), units.length]),
        );
        assert.deepEqual(await stored(shop, "totals_of_largest"), most.map((row) => [...row, 1]));
      }
    }),
    { seed: 20261221, numRuns: Number(Deno.env.get("TILLHOUSE_PROPERTY_RUNS") ?? 3), endOnFailure: true },
  );
});

Deno.test("totals over the rows that share a value are rebuilt when a changed row has none", async () => {
  using shop = new TestShop();
  await build(shop, [distinctByLetter], add(["a1", 1]));

  assert.deepEqual(await build(shop, [distinctByLetter], add(["a2", null], ["a3", 2])), ["built"]);
  assert.deepEqual(await stored(shop, "distinct_by_letter"), [["a", 2]]);
});

const addMany = (prefix) => (store) =>
  store.append(input, sql`select ${prefix} || n as id, 1 as units from numbers(100000)`);

Deno.test("totals over three large files", async (t) => {
  using shop = new TestShop();
  const nodes = [totalsOf(input, "gold.totals")];
  await build(shop, nodes, addMany("a"), addMany("b"), addMany("c"));

  await t.step("a correction in one file updates them", async () => {
    assert.deepEqual(await build(shop, nodes, remove("a7"), remove("a8"), add(["a8", 5])), ["updated"]);
    assert.deepEqual(await stored(shop, "totals"), [
      ["a", 100_003, 99_999],
      ["b", 100_000, 100_000],
      ["c", 100_000, 100_000],
    ]);
  });

  await t.step("a change that rewrites most rows rebuilds them", async () => {
    assert.deepEqual(await build(shop, nodes, remove("b7"), remove("c7")), ["built"]);
    assert.deepEqual(await stored(shop, "totals"), [
      ["a", 100_003, 99_999],
      ["b", 99_999, 99_999],
      ["c", 99_999, 99_999],
    ]);
  });
});

Deno.test("a table that is written only if different spares those that read it", async () => {
  const large = model({
    ...head,
    name: "gold.large",
    update: ifDifferent(),
    query: sql`select id, units from ${input} where units > 5`,
  });
  const nodes = [large, model({ ...head, query: sql`select * from ${large}` })];
  using shop = new TestShop();
  await build(shop, nodes, add(["a", 9]));

  assert.deepEqual(await build(shop, nodes, add(["b", 1])), ["updated", "unchanged"]);
  assert.deepEqual(await build(shop, nodes, remove("a"), add(["c", 7])), ["updated", "built"]);
  assert.deepEqual(await stored(shop, "copy"), [["c", 7]]);
});

Deno.test("such a table's query is not run while the rows that it follows stay the same", async () => {
  const large = { name: "staging.large", columns, byRow: { follows: [input], lookups: [] } };
  const rows = new Subquery(sql`(select * from ${input} where units > 5)`, {
    ...large,
    isEmptyWhen: () => false,
  });
  let runs = 0;
  const copy = model({
    ...head,
    query: sql`select * from ${rows} as large`,
    update: ifDifferent([{ ...large, rows }]),
  });
  const countRuns = (store) => {
    const hold = store.hold.bind(store);
    store.hold = (query) => {
      runs++;
      return hold(query);
    };
  };
  using shop = new TestShop();
  await build(shop, [copy], add(["a", 9]));

  await build(shop, [copy], add(["b", 1]), countRuns);
  assert.equal(runs, 0);
  await build(shop, [copy], add(["c", 7]), countRuns);
  assert.ok(runs > 0);
  assert.deepEqual(await stored(shop, "copy"), [["a", 9], ["c", 7]]);
});
