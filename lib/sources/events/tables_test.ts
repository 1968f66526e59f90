import assert from "node:assert/strict";
import { openLake } from "../../pipeline/session.ts";
import { TestShop } from "../../../testing/shop.ts";
import { compactStage } from "../../pipeline/upkeep.ts";
import { columnsFor, MOST_FIELDS, MOST_TYPES } from "./columns.ts";
import { event } from "../../../testing/samples/events.ts";

const at = (minute) => `2026-02-01 23:${minute}:00`;

const numbered = (prefix) => Array.from({ length: 99 }, (_, n) => `${prefix}${n}`);

Deno.test("names that come from events", async (t) => {
  const oddKeys = ["a", "A", "a b", "a_b", "a__b", "event_id", "", "1", 'x"; drop table', "é"];
  const field_keys = JSON.stringify([...oddKeys, ...numbered("k")]);
  const types = ["NEW", "new", "../NEW", ...numbered("T")];
  const shapes = types.map((event_type) => ({ event_type, field_keys }));
  const tables = Map.groupBy(columnsFor(shapes), ({ table_name }) => table_name);
  const columns = tables.get("silver.ecomm_event_new").slice(1).map(({ column_name }) => column_name);

  await t.step("tables stop at their limit", () => {
    assert.equal(tables.size, MOST_TYPES);
  });

  await t.step("every table's name is safe", () => {
    for (const name of tables.keys()) assert.match(name, /^silver\.ecomm_event_[a-z]\w*$/);
  });

  await t.step("columns are distinct, and stop at their limit", () => {
    assert.equal(new Set(columns).size, MOST_FIELDS);
  });

  await t.step("a key that is unsafe or ambiguous gets a hash in its name", () => {
    const hasHash = (name) => /^[a-z]\w*__[0-9a-f]{12}$/.test(name);
    assert.deepEqual(columns.slice(0, oddKeys.length).filter((name) => !hasHash(name)), ["a", "a_b"]);
  });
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

  await t.step("one event, with its time in UTC and with an offset, is stored once", async () => {
    assert.deepEqual(
      await shop.values("select event_time, product_id from silver.ecomm_event_view_product"),
      [[at(10), "007"]],
    );
  });

  await t.step("an event with an unreadable field is quarantined", async () => {
    assert.deepEqual(await shop.values("select reasons from audit.quarantine order by line"), [
      ["result_count_unreadable"],
      ["fields_unreadable"],
    ]);
  });

  await t.step("the funnel counts the visits that reach each stage", async () => {
    assert.deepEqual(await shop.values("from gold.funnel"), [[20260202, "NO", 4, 1, 1, 1, 1, 1]]);
  });

  await t.step("a cart is abandoned if it is neither bought nor emptied", async () => {
    assert.deepEqual(await shop.values("select session_id, cart_items from gold.abandoned_carts"), [
      ["leaver", 2],
    ]);
  });

  await t.step("searches are counted by their trimmed keyword, in lower case", async () => {
    assert.deepEqual(await shop.values("from gold.searches"), [["kayak", 1, 1]]);
  });

  await t.step("a failed purchase is listed with its cause", async () => {
    assert.deepEqual(await shop.values("select outcome, cause from gold.purchase_failures"), [
      ["error", "declined"],
    ]);
  });

  await t.step("purchases stay out of the sales", async () => {
    assert.deepEqual(await shop.values("select count(*) from gold.fact_sales"), [[0]]);
  });

  await t.step("a new field adds a column", async () => {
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
  });

  await t.step("a new type adds a table, whose values are kept as written", async () => {
    assert.deepEqual(await shop.values("select price from silver.ecomm_event_wished"), [["1.50"]]);
  });

  const files = async () => (await (await openLake(await shop.session())).table("silver.ecomm_event")).files;

  const rowsBefore = await shop.contents(/./);
  const filesBefore = await files();

  await t.step("compaction merges the files of the chosen tables alone", async () => {
    const orderBy = [
      { column: "event_type", isDescending: true },
      { column: "event_time", isDescending: false },
    ];
    const results = await compactStage(await shop.session(), {
      include: ["silver.ecomm_*", "bronze.*"],
      exclude: ["bronze.events"],
      orderBy,
    });
    assert.deepEqual(results.filter(({ before, after }) => before !== after), [
      { table: "silver.ecomm_event", before: 2, after: 1 },
    ]);
  });

  await t.step("compaction changes no row", async () => {
    assert.deepEqual(await shop.contents(/./), rowsBefore);
  });

  await t.step("compaction keeps the old files for a reader that has them open", async () => {
    for (const { path } of filesBefore) assert.ok((await Deno.stat(path)).isFile);
  });

  await t.step("compaction stores the rows in the order asked for", async () => {
    const stored = await shop.values("select event_type, event_time from silver.ecomm_event");
    assert.deepEqual(
      stored,
      await shop.values("select event_type, event_time from silver.ecomm_event order by 1 desc, 2"),
    );
  });

  await t.step("compaction can split a table into files of even size", async () => {
    await compactStage(await shop.session(), { include: ["ecomm_event"], isWhole: true, targetFiles: 3 });
    assert.deepEqual((await files()).map(({ rows }) => rows), [4, 4, 5]);
  });

  await t.step("a late event for a compacted day reaches gold without a rebuild", async () => {
    const { built } = await shop.drop({
      "events/3.jsonl": [event("VIEW_PRODUCT", "leaver", at("05"), { product_id: "9" })],
    }).run();
    assert.equal(built.find(({ table }) => table === "silver.ecomm_event").outcome, "updated");
    assert.deepEqual(await shop.values("select viewed, carted from gold.funnel"), [[3, 2]]);
  });

  await t.step("the result equals a rebuild", async () => {
    await shop.assertEqualsRebuild();
  });

  /** The rows of the generic table, and of one type's table. */
  const rowsWith = async (tables) => {
    shop.configure({ events: { tables } });
    await shop.run({ skipGold: true });
    return await shop.values(`
      select
        (select count(*) from silver.ecomm_event),
        (select count(*) from silver.ecomm_event_view_product)`);
  };

  await t.step("the setting generic fills only the table of all events", async () => {
    assert.deepEqual(await rowsWith("generic"), [[14, 0]]);
  });

  await t.step("the setting categorized fills only the tables by type", async () => {
    assert.deepEqual(await rowsWith("categorized"), [[0, 3]]);
  });
});
