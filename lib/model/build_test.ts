import assert from "node:assert/strict";
import { sql } from "../engine/sql.ts";
import { text } from "../lake/columns.ts";
import { TestShop } from "../../testing/shop.ts";
import { everyRow, sameTotals } from "./checks.ts";
import { model } from "./model.ts";
import { add, build, columns, head, input, remove } from "../../testing/models.ts";
import { rowByRow } from "./updates/row_by_row.ts";

Deno.test("when a model is rebuilt", async (t) => {
  using shop = new TestShop();
  const currency = ({ settings }) => settings.currency;
  const copy = (factor) =>
    model({ ...head, query: sql`select id || ${currency} as id, units * ${factor} as units from ${input}` });

  await t.step("the first run builds it", async () => {
    assert.deepEqual(await build(shop, [copy(1)], add(["a", 1])), ["built"]);
  });

  await t.step("a setting that it does not use leaves it unchanged", async () => {
    shop.configure({ timezone: "Asia/Tokyo" });
    assert.deepEqual(await build(shop, [copy(1)]), ["unchanged"]);
  });

  await t.step("a setting that it uses rebuilds it", async () => {
    shop.configure({ currency: "EUR" });
    assert.deepEqual(await build(shop, [copy(1)]), ["built"]);
  });

  await t.step("another query rebuilds it", async () => {
    assert.deepEqual(await build(shop, [copy(2)]), ["built"]);
  });

  await t.step("a change of its input rebuilds it", async () => {
    assert.deepEqual(await build(shop, [copy(2)], add(["b", 2])), ["built"]);
    assert.deepEqual(await shop.values("select * from gold.copy order by id"), [["aEUR", 2], ["bEUR", 4]]);
  });
});

const dimension = model({ ...head, name: "gold.dimension", query: sql`select 'a' as id, 0 as units` });
const FAULTS = {
  "a fan-out": {
    spec: { query: sql`select id, units from ${input} cross join numbers(2)` },
    message: /"\(id\) is a unique key" failed/,
  },
  "a null key": {
    spec: { query: sql`select nullif(id, 'a') as id, units from ${input}` },
    message: /unique key" failed/,
  },
  "a dropped row": {
    spec: { query: sql`select * from ${input} where id = 'a'`, checks: [sameTotals(["units"], input)] },
    message: /"units":1,"expected_units":3/,
  },
  "a key without a dimension row": {
    spec: {
      query: sql`select * from ${input}`,
      columns: { ...columns, id: text("Its id.", { references: dimension }) },
    },
    message: /every id is in gold.dimension[^]*"id":"b"/,
  },
};

for (const [fault, { spec, message }] of Object.entries(FAULTS)) {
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

const incremental = (spec) =>
  model({ ...head, update: rowByRow([input]), query: sql`select * from ${input}`, ...spec });
const known = incremental({ name: "gold.known", query: sql`select * from ${input} where units > 0` });
const uses = { ...columns, id: text("Its id.", { references: known }) };
const LATER_FAULTS = {
  "a key that an older file has": {
    nodes: [incremental({})],
    change: add(["a", 3]),
    message: /unique key" failed[^]*"id":"a","times":2/,
  },
  "a key twice in the new rows": {
    nodes: [incremental({})],
    change: add(["c", 3], ["c", 4]),
    message: /unique key" failed[^]*"id":"c"/,
  },
  "a null key": {
    nodes: [incremental({})],
    change: add([null, 3]),
    message: /unique key" failed/,
  },
  "a row that breaks a rule": {
    nodes: [incremental({ checks: [everyRow("units are few", sql`units < 10`)] })],
    change: add(["c", 10]),
    message: /"units are few" failed[^]*"id":"c"/,
  },
  "a key that the dimension lacks": {
    nodes: [known, incremental({ columns: uses })],
    change: add(["c", 0]),
    message: /every id is in gold.known[^]*"id":"c"/,
  },
  "a key in use that leaves the dimension": {
    nodes: [known, model({ ...head, columns: uses, query: sql`select 'a' as id, 0 as units` })],
    change: remove("a"),
    message: /every id is in gold.known[^]*"id":"a"/,
  },
};

for (const [fault, { nodes, change, message }] of Object.entries(LATER_FAULTS)) {
  Deno.test(`a check that passed before still finds ${fault}`, async () => {
    using shop = new TestShop();
    await build(shop, nodes, add(["a", 1], ["b", 2]));
    await build(shop, nodes, remove("b"), add(["z", 1]));
    const before = await shop.contents();
    await assert.rejects(build(shop, nodes, change), message);
    assert.deepEqual(await shop.contents(), before);
  });
}
