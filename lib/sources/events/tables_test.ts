import assert from "node:assert/strict";
import { openLake } from "../../pipeline/session.ts";
import { TestShop } from "../../../testing/shop.ts";
import { compactStage } from "../../pipeline/upkeep.ts";
import { columnsFor, MOST_FIELDS, MOST_TYPES } from "./columns.ts";
import { event } from "../../../testing/samples/events.ts";

const at = (minute) => `2026-02-01 23:${minute}:00`;

Deno.test("names from events are safe and distinct, and stop at the limits", () => {
  const odd = ["a", "A", "a b", "a_b", "a__b", "event_id", "", "1", 'x"; drop table', "é"];
  const shapes = ["NEW", "new", "../NEW", ...Array.from({ length: 99 }, (_, n) => `T${n}`)].map((
    event_type,
  ) => (
    { event_type, field_keys: JSON.stringify([...odd, ...Array.from({ length: 99 }, (_, n) => `k${n}`)]) }
  ));
  const tables = Map.groupBy(columnsFor(shapes), ({ table_name }) => table_name);
  assert.equal(tables.size, MOST_TYPES);
  for (const name of tables.keys()) assert.match(name, /^silver\.ecomm_event_[a-z]\w*$/);
  const columns = tables.get("silver.ecomm_event_new").slice(1).map(({ column_name }) => column_name);
  assert.equal(new Set(columns).size, MOST_FIELDS);
  assert.deepEqual(columns.slice(0, odd.length).filter((name) => !/^[a-z]\w*__[0-9a-f]{12}$/.test(name)), [
    "a",
    "a_b",
  ]);
});

Deno.test("click events", async (t) => {
  using shop = new TestShop({ timezone: "Europe/Oslo" });
  const viewed = event("VIEW_PRODUCT", "buyer", at(10), { product_id: "007" });
  await shop.drop({
    "events/1.jsonl": [
      viewed,
      viewed.replace(at(10), "2026-02-02T00:10:00+01:00").replaceAll(",", ", "),
      event("CHANGED_CART", "buyer", at(11), { new_total_items: 1 }),
      event("PURCHASED_SUCCESS", "buyer", at(12), { total_amount: "58.90", used_promo: true }),
      event("CHANGED_CART", "leaver", at(11), { new_total_items: 2 }),
      event("PURCHASED_ERROR", "leaver", at(12), { error_type: "declined" }),
      event("CHANGED_CART", "emptier", at(11), { new_total_items: 1 }),
      event("CHANGED_CART", "emptier", at(12), { new_total_items: 0 }),
      event("SEARCHED_KEYWORD", "searcher", at(10), { keyword: " Kayak", result_count: 0 }),
      event("SEARCHED_KEYWORD", "searcher", at(11), { keyword: "kayak", result_count: 1.5 }),
      event("SIGNED_OUT", "searcher", at(12)).replace("[]", '"none"'),
    ],
  }).run();

  await t.step(
    "a time without a zone is UTC, equal events are one, and unreadable ones are held",
    async () => {
      assert.deepEqual(
        await shop.values("select event_time, product_id from silver.ecomm_event_view_product"),
        [[at(10), "007"]],
      );
      assert.deepEqual(await shop.values("select reasons from audit.quarantine order by line"), [[
        "result_count_unreadable",
      ], ["fields_unreadable"]]);
    },
  );

  await t.step("gold follows visits, and purchases stay out of the sales", async () => {
    assert.deepEqual(await shop.values("from gold.funnel"), [[20260202, "NO", 4, 1, 1, 1, 1, 1]]);
    assert.deepEqual(await shop.values("select session_id, cart_items from gold.abandoned_carts"), [[
      "leaver",
      2,
    ]]);
    assert.deepEqual(await shop.values("from gold.searches"), [["kayak", 1, 1]]);
    assert.deepEqual(await shop.values("select outcome, cause from gold.purchase_failures"), [[
      "error",
      "declined",
    ]]);
    assert.deepEqual(await shop.values("select count(*) from gold.fact_sales"), [[0]]);
  });

  await t.step("new types and fields add tables and columns", async () => {
    await shop.drop({
      "events/2.jsonl": [
        event("VIEW_PRODUCT", "x", at(20), { product_id: "8", colour: "red" }),
        event("WISHED", "x", at(21), { price: 0 }).replace(":0}", ":1.50}"),
      ],
    }).run({ skipGold: true });
    assert.deepEqual(
      await shop.values("select product_id, colour from silver.ecomm_event_view_product order by 1"),
      [["007", null], ["8", "red"]],
    );
    assert.deepEqual(await shop.values("select price from silver.ecomm_event_wished"), [["1.50"]]);
  });

  const files = async () => (await (await openLake(await shop.session())).table("silver.ecomm_event")).files;

  await t.step("compaction changes files, not rows, and an open reader keeps its own", async () => {
    const [rows, old] = [await shop.contents(/./), await files()];
    const orderBy = [{ column: "event_type", isDescending: true }, {
      column: "event_time",
      isDescending: false,
    }];
    const results = await compactStage(await shop.session(), {
      include: ["silver.ecomm_*", "bronze.*"],
      exclude: ["bronze.events"],
      orderBy,
    });
    assert.deepEqual(results.filter(({ before, after }) => before !== after), [{
      table: "silver.ecomm_event",
      before: 2,
      after: 1,
    }]);
    assert.deepEqual(await shop.contents(/./), rows);
    for (const { path } of old) Deno.statSync(path);
    const stored = await shop.values("select event_type, event_time from silver.ecomm_event");
    assert.deepEqual(
      stored,
      await shop.values("select event_type, event_time from silver.ecomm_event order by 1 desc, 2"),
    );
    await compactStage(await shop.session(), { include: ["ecomm_event"], isWhole: true, targetFiles: 3 });
    assert.deepEqual((await files()).map(({ rows }) => rows), [4, 4, 5]);
  });

  await t.step(
    "a late event for a compacted day reaches the final tables, and nothing else is rebuilt",
    async () => {
      const { built } = await shop.drop({
        "events/3.jsonl": [event("VIEW_PRODUCT", "leaver", at("05"), { product_id: "9" })],
      }).run();
      assert.equal(built.find(({ table }) => table === "silver.ecomm_event").outcome, "updated");
      assert.deepEqual(await shop.values("select viewed, carted from gold.funnel"), [[3, 2]]);
      await shop.assertEqualsRebuild();
    },
  );

  await t.step("a setting picks the kind of tables", async () => {
    const counts = async (tables) => {
      shop.configure({ events: { tables } });
      await shop.run({ skipGold: true });
      return await shop.values(
        "select (select count(*) from silver.ecomm_event), (select count(*) from silver.ecomm_event_view_product)",
      );
    };
    assert.deepEqual([await counts("generic"), await counts("categorized")], [[[14, 0]], [[0, 3]]]);
  });
});
