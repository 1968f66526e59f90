import assert from "node:assert/strict";
import { sql } from "../engine/sql.ts";
import { bigint, text } from "../lake/columns.ts";
import { inStage } from "../shop/stages.ts";
import { TestShop } from "../shop/testing.ts";
import { buildNodes } from "./build.ts";
import { sameTotals } from "./checks.ts";
import { model } from "./model.ts";
import { rowByRow } from "./updates/row_by_row.ts";

const columns = { id: text("Its id."), units: bigint("Its units.") };
const input = { name: "silver.input", columns };
const head = { name: "gold.copy", grain: "One row per id.", key: ["id"], columns };

/** Changes the input with `change`, builds the nodes, and gives what became of each. */
async function build(shop, nodes, change = () => {}) {
  const built = await inStage(await shop.session(), "gold", async (store) => {
    await change(store);
    return buildNodes(nodes, { store, fullRefresh: false, inlets: [], deliveries: [], bulkRows: 0 });
  }, () => 0);
  return built.map(({ outcome }) => outcome);
}

const add = (...rows) => (store) =>
  store.append(input, sql`select * from (values ${rows.map((row) => sql`(${row})`)}) as given (id, units)`);

Deno.test("a model is rebuilt for its inputs, its definition and its own settings, and nothing else", async () => {
  using shop = new TestShop();
  const copy = (factor) =>
    model({
      ...head,
      query: sql`select id || ${({ settings }) =>
        settings.currency} as id, units * ${factor} as units from ${input}`,
    });
  assert.deepEqual(await build(shop, [copy(1)], add(["a", 1])), ["built"]);
  shop.configure({ timezone: "Asia/Tokyo" });
  assert.deepEqual(await build(shop, [copy(1)]), ["unchanged"]);
  shop.configure({ currency: "EUR" });
  assert.deepEqual(await build(shop, [copy(1)]), ["built"]);
  assert.deepEqual(await build(shop, [copy(2)]), ["built"]);
  assert.deepEqual(await build(shop, [copy(2)], add(["b", 2])), ["built"]);
  assert.deepEqual(await shop.values("select * from gold.copy order by id"), [["aEUR", 2], ["bEUR", 4]]);
});

Deno.test("a row-by-row model follows the rows that come and go", async () => {
  using shop = new TestShop();
  const copy = model({ ...head, update: rowByRow([input]), query: sql`select * from ${input}` });
  await build(shop, [copy], add(["a", 1], ["b", 2]));
  const outcomes = await build(shop, [copy], async (store) => {
    await store.remove(input, sql`(select 'a' as id)`, ["id"]);
    await add(["c", 3])(store);
  });
  assert.deepEqual(outcomes, ["updated"]);
  assert.deepEqual(await shop.values("select * from gold.copy order by id"), [["b", 2], ["c", 3]]);
});

const dimension = model({ ...head, name: "gold.dimension", query: sql`select 'a' as id, 0 as units` });
const FAULTS = {
  "a fan-out": [
    { query: sql`select id, units from ${input} cross join numbers(2)` },
    /"\(id\) is a unique key" failed/,
  ],
  "a null key": [{ query: sql`select nullif(id, 'a') as id, units from ${input}` }, /unique key" failed/],
  "a dropped row": [
    { query: sql`select * from ${input} where id = 'a'`, checks: [sameTotals(["units"], input)] },
    /"units":1,"expected_units":3/,
  ],
  "a key without a dimension row": [
    {
      query: sql`select * from ${input}`,
      columns: { ...columns, id: text("Its id.", { references: dimension }) },
    },
    /every id is in gold.dimension[^]*"id":"b"/,
  ],
};

for (const [fault, [spec, message]] of Object.entries(FAULTS)) {
  Deno.test(`${fault} fails its check, and no table of the stage is published`, async () => {
    using shop = new TestShop();
    await assert.rejects(
      build(shop, [dimension, model({ ...head, ...spec })], add(["a", 1], ["b", 2])),
      message,
    );
    assert.deepEqual(await shop.values("select table_name from information_schema.tables"), [["runs"]]);
    assert.deepEqual(await shop.values("select stage, status from audit.runs"), [["gold", "failed"]]);
  });
}
