import assert from "node:assert/strict";
import { forgetStage } from "../pipeline/stages.ts";
import { TestShop } from "../../testing/shop.ts";
import { findCopies, withDuplicatesMarked } from "./copies.ts";

const SOURCES = [{ name: "orders", hasFeeds: true }, { name: "retail" }];

/** Each list is one run's files, which all have the same bytes. */
const deliveriesOf = (...runs) =>
  runs.flatMap((files, run) =>
    files.map((file) => ({
      delivery: file,
      file,
      source: file.split("/")[0],
      sha256: "same",
      status: "loaded",
      message: null,
      loaded_at: `2026-03-0${run + 1}`,
    }))
  );

function copiesIn(runs, orders = {}) {
  const copies = findCopies(deliveriesOf(...runs), SOURCES, { orders });
  return Object.fromEntries([...copies].map(([copy, { file }]) => [copy, file]));
}

Deno.test("the same bytes in another folder are a copy of the earlier file", () => {
  assert.deepEqual(copiesIn([["orders/shop/a.csv"], ["orders/b.csv", "orders/shop/old/a.csv"]]), {
    "orders/b.csv": "orders/shop/a.csv",
    "orders/shop/old/a.csv": "orders/shop/a.csv",
  });
});

Deno.test("within a run, the original is in the shallower folder, in a named feed, or outside the archive", () => {
  const originalOf = (files, orders) => Object.values(copiesIn([files], orders));
  assert.deepEqual(originalOf(["orders/a/x.csv", "orders/x.csv"]), ["orders/x.csv"]);
  assert.deepEqual(originalOf(["orders/a/x.csv", "orders/b/x.csv"], { feeds: { b: {} } }), [
    "orders/b/x.csv",
  ]);
  assert.deepEqual(originalOf(["orders/Archive 2026/x.csv", "orders/web/x.csv"]), ["orders/web/x.csv"]);
});

Deno.test("two feeds that the settings both name are two shops, but one feed's folders are not", () => {
  const files = ["orders/x.csv", "orders/uk/x.csv", "orders/uk/old/x.csv"];
  assert.deepEqual(Object.keys(copiesIn([files], { currencies: { uk: "GBP" } })), files.slice(1));
  assert.deepEqual(copiesIn([files], { feeds: { orders: {} }, currencies: { uk: "GBP" } }), {
    "orders/uk/old/x.csv": "orders/uk/x.csv",
  });
});

Deno.test("a new name in the same folder, and any folder of a source without feeds, is a repeat and no copy", () => {
  const files = ["orders/a.csv", "orders/b.csv", "retail/a.csv", "retail/old/a.csv"];
  assert.deepEqual(copiesIn([files]), {});
  const marked = withDuplicatesMarked(deliveriesOf(files), SOURCES, { orders: {} });
  assert.deepEqual(marked.map(({ status }) => status), ["loaded", "duplicate", "loaded", "duplicate"]);
});

Deno.test("files that are moved into an archive", async (t) => {
  const header = "Order,Date,SKU,Qty,Price";
  const march = [header, "1,2026-03-01,MUG,3,10.00"];
  const british = [header, "7,04/03/2026,TEA,1,2.50"];
  using shop = new TestShop({ orders: { feeds: { uk: { date_order: "dmy" } } } }).drop({
    "orders/1.csv": march,
    "orders/2.csv": [header, "1,2026-03-01,MUG,2,10.00"],
    "orders/archive/uk.csv": british,
    "orders/uk/uk.csv": british,
  });
  const lines = () =>
    shop.values("select source_system, order_id, net_amount from silver.order_lines order by 2");
  await shop.run({ skipGold: true });
  await shop.drop({ "orders/archive/1.csv": march }).run({ skipGold: true });

  await t.step("a copy neither counts nor restores what a later export changed", async () => {
    assert.deepEqual(await lines(), [["orders", "1", "20.0000"], ["uk", "7", "2.5000"]]);
  });

  await t.step("its rows are duplicates, though only its original's settings can read it", async () => {
    const copies = "select status, rows_duplicate, message from audit.ledger where file like '%archive%'";
    assert.deepEqual(await shop.values(`${copies} order by file`), [
      ["duplicate", 1, "its rows do not count again, as it is a copy of orders/1.csv"],
      ["duplicate", 1, "its rows do not count again, as it is a copy of orders/uk/uk.csv"],
    ]);
  });

  await t.step("once its original is forgotten, it counts", async () => {
    shop.configure({ orders: { date_order: "dmy" } });
    await forgetStage(await shop.session(), "orders/uk/uk.csv", false);
    assert.deepEqual(await lines(), [["orders", "1", "20.0000"], ["archive", "7", "2.5000"]]);
    const promoted = "select status, message from audit.ledger where file = 'orders/archive/uk.csv'";
    assert.deepEqual(await shop.values(promoted), [["loaded", null]]);
  });
});
