import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { TestShop } from "../../../testing/shop.ts";

const hashed = (scope, id) => `${scope}:hash:${createHash("md5").update(id).digest("hex")}`;

const orders = (...buyers) => [
  "order_id,date,customer_id,email,sku,quantity,unit_price",
  ...buyers.map((buyer) => `${buyer.split(",")[0]}-1,2026-05-01,${buyer},A,1,10`),
];

const retailSales = (...buyers) => [
  "transaction_date,transaction_id,customer_id,customer_email,product_id," +
  "offer_1,offer_2,offer_3,offer_4,offer_5,units,unit_price,is_online",
  ...buyers.map((buyer, at) => `2026-05-01,t${at},${buyer},1,,,,,,1,10,yes`),
];

Deno.test("keys of customers who are known by a mailbox or a phone number", async (t) => {
  using shop = new TestShop().drop({
    "orders/forum/may.csv": orders("jane,", "17850,", "cust_001,cust_001@example.org"),
    "orders/plain/may.csv": orders("jane,", "c1,c1@example.org", "6543210987,ann@example.org"),
    "orders/till/may.csv": [
      "order_id,date,customer_id,mobile,sku,quantity,unit_price",
      "1,2026-05-01,2125550123,+1 212 555 0123,A,1,10",
    ],
    "retail/sales_transactions.csv": retailSales("2125550177,", "85469,"),
    "magento/customers.csv": ["customer_id,email,phone", "jd84,JD84@example.org,", "7,bo@example.org,"],
    "freshdesk/tickets.csv": [
      "ticket_id,requester_name,status,created_at",
      "1,07700900123,Open,2026-05-02 10:00:00",
    ],
  }).buildOnly("gold.fact_sales", "gold.dim_customer", "gold.fact_support_tickets");
  const keysOf = async (source) => {
    const rows = await shop.values(
      `select customer_id, customer_key from gold.dim_customer where source_system = '${source}'`,
    );
    return Object.fromEntries(rows);
  };
  await shop.run();

  await t.step("a mailbox is hashed, and a serial id beside it is not", async () => {
    assert.deepEqual(await keysOf("magento"), { jd84: hashed("magento", "jd84"), 7: "magento:7" });
  });

  await t.step("bare digits are hashed where a column, a name or their length shows a phone", async () => {
    assert.deepEqual(await keysOf("till"), { 2125550123: hashed("orders:till", "2125550123") });
    assert.deepEqual(await keysOf("freshdesk"), { "07700900123": hashed("freshdesk", "07700900123") });
    assert.deepEqual(await keysOf("retail"), {
      2125550177: hashed("retail", "2125550177"),
      85469: "retail:85469",
    });
  });

  await t.step("an address that was made from a serial id hides no key", async () => {
    assert.equal((await keysOf("forum")).jane, "orders:forum:jane");
  });

  await t.step(
    "a later delivery that shows a mailbox changes its own feed's keys, as a rebuild does",
    async () => {
      await shop.drop({ "orders/forum/june.csv": orders("bob,Bob@example.org") }).run();
      assert.deepEqual(await keysOf("forum"), {
        jane: hashed("orders:forum", "jane"),
        bob: hashed("orders:forum", "bob"),
        17850: "orders:forum:17850",
        cust_001: "orders:forum:cust_001",
      });
      assert.deepEqual(await keysOf("plain"), {
        jane: "orders:plain:jane",
        c1: "orders:plain:c1",
        6543210987: "orders:plain:6543210987",
      });
      await shop.assertEqualsRebuild();
    },
  );
});
