import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { eraseFrom, filesWith } from "../../testing/erasing.ts";
import { TestShop } from "../../testing/shop.ts";
import { Redactor } from "../ingest/erasures/redactor.ts";
import { findPerson } from "../pipeline/erase/find.ts";
import { clearHistory } from "../pipeline/erase/history.ts";
import { leftoversOf } from "../pipeline/erase/leftovers.ts";
import { eraseStage } from "../pipeline/erase/stage.ts";
import { withStore } from "../pipeline/session.ts";
import { disk } from "../workspace/disk_storage.ts";

const ADDRESS = "zelda.quirk@example.org";
const DETAILS = /zelda|quirk|5550142|zinnia|zz991/i;

const lines = (...records) => records.map((record) => JSON.stringify(record));
const search = (user_id, keyword) => ({
  event_type: "SEARCHED_KEYWORD",
  event_time: "2026-05-01T10:00:00Z",
  user_id,
  fields: [{ key: "keyword", value: keyword }, { key: "result_count", value: 2 }],
});
const call = (messageId, rest) => ({
  messageId,
  timestamp: "2026-05-01T10:00:00Z",
  anonymousId: "a1",
  ...rest,
});

const FILES = {
  "orders/orders.csv": [
    "order_id,date,customer_id,customer_name,email,sku,quantity,unit_price,phone,street,note",
    "1001,2026-05-01,7,Zelda Quirk,Zelda.Quirk@Example.org,A,2,10.00,+1 5550142,9 Zinnia Way,",
    "1001,2026-05-01,,,,B,1,5.00,,9 Zinnia Way,",
    "1002,2026-05-02,7,Zelda Quirk,,A,1,10.00,+1 5550142,,",
    `1003,2026-05-02,8,Bob Stone,bob@example.org,A,1,10.00,+1 5550999,1 Oak Road,gift for ${ADDRESS}`,
    `1004,2026-05-03,7,Quirk, Zelda,${ADDRESS},A,1,10.00,+1 5550142,9 Zinnia Way,ring twice`,
    `1005,2026-05-04,,Zelda Quirk,${ADDRESS},A,3,10.00,,,`,
    "1006,2026-05-04,,Cy Field,,A,1,10.00,+1 5550777,,",
  ],
  "orders/till/orders.csv": [
    "order_id,date,customer_id,email,phone,sku,quantity,unit_price",
    `1,2026-05-01,15550142,${ADDRESS},+1 555 0142,A,1,0`,
    "2,2026-05-02,15550142,,,A,1,0",
    `3,2026-05-02,zelda.quirk,${ADDRESS},,A,1,0`,
  ],
  "retail/sales_transactions.csv": [
    "transaction_date,transaction_id,customer_id,customer_email,product_id," +
    "offer_1,offer_2,offer_3,offer_4,offer_5,units,unit_price,is_online",
    `2026-05-01,t1,2125550142,${ADDRESS},1,,,,,,1,0,yes`,
  ],
  "magento/customers.csv": [
    "customer_id,email,first_name,last_name,phone",
    `8,${ADDRESS},Zelda,Quirk,5550142`,
    "9,dee@example.org,Dee,Marsh,5550333",
  ],
  "odoo/res_partner.jsonl": lines({
    id: 3,
    name: "Zelda Quirk",
    email: ADDRESS,
    customer_rank: 1,
    zip: "ZZ991",
  }),
  "freshdesk/tickets.csv": [
    "ticket_id,requester_name,requester_email,subject,description,status,created_at",
    `1,Zelda Quirk,${ADDRESS},Parcel for Zelda,Call 5550142,Open,2026-05-02 10:00:00`,
  ],
  "events/calls.jsonl": lines(
    call("m1", { type: "identify", userId: "u5", traits: { email: ADDRESS, name: "Zelda Quirk" } }),
    call("m2", { type: "track", event: "Product Viewed", context: { address: { street: "9 Zinnia Way" } } }),
  ),
  "events/clicks.jsonl": lines(search("u5", "zelda mug"), search("u5", "quirk mug"), search("u6", "kettle")),
  "tables/loyalty.csv": [
    "email,holder,birthday,mobile,points",
    `${ADDRESS},Zelda Quirk,1984-02-29,15550142,120`,
    "bob@example.org,Bob Stone,1990-01-01,15550999,30",
  ],
};

const TOTALS = `
  select count(*), sum(net_amount)::int, count(distinct order_id), count(distinct customer_key),
    (select count(distinct person_key) from gold.dim_customer), (select count(*) from silver.events),
    (select sum(points)::int from silver.loyalty), (select count(*) from audit.quarantine),
    string_agg(sale_key order by sale_key)
  from gold.fact_sales`;

Deno.test("erasing a person", async (test) => {
  using shop = new TestShop().drop(FILES);
  const { arrived } = await shop.run();
  assert.deepEqual(arrived.filter(({ status }) => status !== "loaded"), []);
  for (const file of ["exports/customers.csv", "runs/1/customers.ipynb", "pipeline.log"]) {
    Deno.mkdirSync(join(shop.root, "data", file, ".."), { recursive: true });
    Deno.writeTextFileSync(join(shop.root, "data", file), `Zelda Quirk, ${ADDRESS}`);
  }
  const totals = await shop.values(TOTALS);
  assert.deepEqual(totals[0].slice(0, 3), [10, 85, 9]);

  await test.step("changes nothing unless confirmed", async () => {
    await assert.rejects(eraseFrom(shop, "magento:9", false), /Nothing was changed/);
    assert.deepEqual(
      await shop.values("select count(*) from silver.magento_customers where phone = '5550333'"),
      [[1]],
    );
  });

  await test.step("refuses an id that two sources use for different people", async () => {
    await assert.rejects(eraseFrom(shop, "8"), /magento:8 {2}Zelda Quirk[^]*orders:orders:8 {2}Bob Stone/);
  });

  await test.step("finishes when run again after a kill, and lists the landing files", async () => {
    const session = await shop.session();
    await eraseStage(session, await withStore(session, (store) => findPerson(store, ADDRESS)));
    assert.notDeepEqual(await filesWith(shop.root, DETAILS), []);
    const said = await eraseFrom(shop, ADDRESS.toUpperCase());
    for (const file of Object.keys(FILES)) assert.ok(said.includes(shop.landing(file)), file);
  });

  await test.step("leaves nothing of them in any file, and every total and key as it was", async () => {
    assert.deepEqual(await filesWith(shop.root, DETAILS), []);
    assert.deepEqual(await filesWith(shop.root, /1984-02-29/), []);
    assert.deepEqual(await shop.values(TOTALS), totals);
  });

  await test.step("leaves other people alone", async () => {
    const bob = "select customer_name, phone, street from bronze.orders where order_id = '1003'";
    assert.deepEqual(await shop.values(bob), [["Bob Stone", "+1 5550999", "1 Oak Road"]]);
    assert.deepEqual(await shop.values("select keyword from silver.events where user_id = 'u6'"), [[
      "kettle",
    ]]);
  });

  await test.step("holds through a new delivery and a rebuild", async () => {
    for (const [file, content] of Object.entries(FILES)) {
      shop.drop({ [file.startsWith("tables") ? file : file.replace(".", "_2.")]: [...content, ""] });
    }
    await shop.run({ fullRefresh: true });
    assert.deepEqual(await filesWith(shop.root, DETAILS), []);
    const withoutQuarantine = ([row]) => row.toSpliced(7, 1);
    assert.deepEqual(withoutQuarantine(await shop.values(TOTALS)), withoutQuarantine(totals));
  });

  await test.step("erases a buyer who has only a name, and keeps the two apart", async () => {
    assert.match(await eraseFrom(shop, "Cy Field"), /orders:orders:Cy Field/);
    assert.deepEqual(await filesWith(shop.root, /Cy Field|5550777/), []);
    assert.deepEqual((await shop.values(TOTALS))[0].slice(0, 5), totals[0].slice(0, 5));
  });

  await test.step("says that it is not done when an old file cannot be removed", async () => {
    const session = await shop.session();
    const { marks } = await withStore(session, (store) => findPerson(store, ADDRESS));
    const { remove } = disk;
    disk.remove = () => Promise.reject(new Error("Access denied."));
    const clearing = clearHistory(session, new Redactor(marks)).finally(() => disk.remove = remove);
    await assert.rejects(clearing, /Access denied.\n.*older files still do.*erase again/);
  });

  await test.step("lists the tables that a move of the lake has left behind", async () => {
    const leftBehind = async () => {
      const session = await shop.session();
      const { formerLake } = await withStore(
        session,
        async (store) => await leftoversOf(store, session.workspace, await findPerson(store, ADDRESS)),
      );
      return formerLake;
    };
    assert.deepEqual(await leftBehind(), []);
    const former = join(shop.root, "data", "lake");
    cpSync(former, join(shop.root, "moved"), { recursive: true });
    shop.configure({ lake: "moved" });
    assert.deepEqual(
      await leftBehind(),
      ["bronze", "silver", "gold", "audit"].map((one) => join(former, one)),
    );
  });
});
