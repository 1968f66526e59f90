/** What readings do to rows. Each case is a feed of one workspace. */
import assert from "node:assert/strict";
import { TestShop } from "../../../../testing/shop.ts";
import { withStore } from "../../../pipeline/session.ts";
import { readDeliveries, writeDeliveries } from "../../../ingest/deliveries.ts";
import { ingest } from "../../../ingest/ingest.ts";
import { inputOf } from "../../../model/contract/input.ts";
import { SOURCES } from "../../list.ts";
import { orderLines } from "../lines.ts";

const PLAIN = "Order,Date,SKU,Qty,Price";
const SETTLEMENT =
  "settlement-id,currency,transaction-type,order-id,posted-date,order-item-code,sku,quantity-purchased,price-type,price-amount";
const POSTED = "Order,A1,2026-03-14T10:00:00+00:00";
const EBAY = "Transaction date,Type,Order number,Item ID,Quantity,Item subtotal,Gross transaction amount";

const BALANCES =
  "Name,Financial Status,Created at,Lineitem quantity,Lineitem name,Lineitem price,Outstanding Balance";

const SETTLEMENT_V2 =
  "settlement-id,currency,transaction-type,order-id,posted-date,sku,quantity-purchased,amount-type,amount-description,amount";
const DATE_RANGE = "date/time,type,order id,sku,quantity,marketplace,product sales";
const SUPERSTORE = "Order ID,Order Date,Sub-Category,Sales,Quantity,Discount,Profit,Returned,Order Status";

/** Exports with a value that may change their sales, and that their layouts can only ask about. */
const DOUBTFUL = {
  goodwill: [
    SETTLEMENT_V2,
    "7,USD,Order,G1,2026-03-14,MUG,1,ItemPrice,Principal,20.00",
    "7,,Refund,G1,2026-03-15,MUG,,ItemPrice,Goodwill,-3.00",
  ],
  promotion: [
    `${SETTLEMENT},promotion-type,promotion-amount`,
    `8,USD,${POSTED},64,MUG,1,Principal,20.00,,`,
    `8,,${POSTED},64,MUG,,,,Voucher,-2.00`,
  ],
  unknown_type: [
    DATE_RANGE,
    "2026-03-14,Order,U1,MUG,1,amazon.com,20.00",
    "2026-03-15,Reversal,U1,MUG,1,amazon.com,-20.00",
  ],
  asked_to_cancel: [
    "order-id,purchase-date,sku,quantity-purchased,item-price,is-buyer-requested-cancellation",
    "B1,2026-03-12,JUG,1,20.00,true",
  ],
  in_person: [
    "Sale Date,Item Name,Quantity,Price,Item Total,Listing ID,Order ID,InPerson Discount",
    "03/14/26,Mug,1,20.00,20.00,31,41,2.00",
  ],
  negative_fee: [
    "order_id,order_date,item_name,item_quantity,item_subtotal,item_total,fee_total,order_total",
    "51,2026-03-14,Mug,1,20.00,20.00,-2.00,18.00",
  ],
  marked_returned: [SUPERSTORE, "US-1,2026-03-14,Art,20.00,1,0,4.00,Yes,Shipped"],
};

const FILES = {
  ...Object.fromEntries(Object.entries(DOUBTFUL).map(([feed, rows]) => [`orders/${feed}/a.csv`, rows])),
  "orders/india/a.csv": [
    SETTLEMENT_V2,
    "9,INR,Order,I1,2026-03-14,MUG,1,ItemPrice,Principal,500.00",
    "9,,Order,I1,2026-03-14,MUG,1,ItemPrice,Product Tax,90.00",
    "9,,Order,I1,2026-03-14,MUG,1,Promotion,Promo rebates,-50.00",
    "9,,Order,I1,2026-03-14,MUG,1,Promotion,Product tax discount,-9.00",
  ],
  "orders/india_v1/a.csv": [
    `${SETTLEMENT},promotion-type,promotion-amount`,
    `10,INR,${POSTED},65,MUG,1,Principal,500.00,,`,
    `10,,${POSTED},65,MUG,,Product Tax,90.00,,`,
    `10,,${POSTED},65,MUG,,,,Promo rebates,-50.00`,
    `10,,${POSTED},65,MUG,,,,Product tax discount,-9.00`,
  ],
  "orders/charged_back/a.csv": [
    DATE_RANGE,
    "2026-03-14,Bestellung,D1,MUG,3,amazon.de,60.00",
    "2026-03-15,Erstattung durch Rückbuchung,D1,MUG,1,amazon.de,-20.00",
    "2026-03-16,Liquidationen,D2,JUG,1,amazon.de,0.70",
  ],
  "orders/disputed/a.csv": [
    EBAY,
    "2026-03-01,Order,P1,77,3,30.00,30.00",
    "2026-03-05,Payment dispute,P1,77,1,-10.00,-10.00",
  ],
  "orders/kept/a.csv": [
    SUPERSTORE,
    "US-2,2026-03-14,Art,20.00,1,0,4.00,No,Shipped",
    "US-3,2026-03-14,Art,7.00,1,0,1.00,No,Cancelled",
  ],
  "orders/edited/a.csv": [BALANCES, "#1,paid,2026-03-01,1,Mug,12.00,9.00", "#1,,2026-03-01,1,Jug,9.00,"],
  "orders/owing/a.csv": [
    BALANCES,
    "#2,pending,2026-03-01,1,Mug,12.00,12.00",
    "#3,paid,2026-03-01,1,Jug,9.00,0.01",
  ],
  "orders/listed/a.csv": ["Order,Date,SKU,Qty", "L1,2026-03-01,A,2"],
  "orders/listed/b.csv": [PLAIN, "L2,2026-03-01,B,1,9.00"],
  "orders/listed/products.csv": ["SKU,Name,Price", "A,Mug,1250", "B,Jug,900"],
  "orders/in_cents/a.csv": ["Order,Date,SKU,Qty", "M1,2026-03-01,A,3"],
  "orders/in_cents/products.csv": ["SKU,Name,Price", "A,Cup,1250"],
  "orders/tokyo/a.csv": [PLAIN, "T1,2026-03-02 08:00:00,A,1,10.00"],
  "orders/coded/a.csv": [
    `${PLAIN},Status`,
    "C1,2026-03-01,A,1,10.00,K7",
    "C2,2026-03-01,A,1,20.00,it's (50%)",
    "C3,2026-03-01,A,1,40.00,Cancelled",
    "C3,2026-03-01,17850.0,1,3.00,Cancelled",
  ],
  "orders/back/a.csv": [PLAIN, "R1,2026-03-01,A,2,10.00", "R1,2026-03-01,POST,1,4.00"],
  "orders/settled/a.csv": [
    SETTLEMENT,
    "5,CAD,,,,,,,,",
    `5,,${POSTED},61,MUG,3,,`,
    `5,,${POSTED},62,CUP,,Principal,5.00`,
    `5,,${POSTED},61,MUG,,Principal,thirty`,
    `5,,${POSTED},62,CUP,1`,
  ],
  "orders/both/a.csv": [
    "order-id,purchase-date,sku,quantity-purchased,item-price",
    "A1,2026-03-12,JUG,1,8.00",
  ],
  "orders/both/b.csv": [SETTLEMENT, `5,USD,${POSTED},63,JUG,1,Principal,8.00`],
  "orders/packs/a.csv": [
    "Order Reference,Order Date,Status,Order Lines/Product,Order Lines/Quantity,Order Lines/Unit of Measure," +
    "Order Lines/Subtotal",
    "S1,2026-03-01 10:00:00,Sales Order,[A] Egg,1.5,Dozens,9.0",
    ",,,[B] Can,2.0,Pack of 6,24.0",
    ",,,[C] Mug,3.0,Units,15.0",
  ],
  "orders/late_refund/a.csv": [
    EBAY,
    ...Array.from({ length: 1100 }, (_, at) => `2026-03-01,Order,E${at},77,1,10.00,10.00`),
    "2026-03-05,Refund,E1,77,--,--,-4.00",
  ],
};

const FEEDS = {
  in_cents: { in_cents: true },
  tokyo: { timezone: "Asia/Tokyo" },
  coded: {
    statuses: { "k7": "failed", "It's (50%)": "sale", "sale": ["cancelled"] },
    charges: { fee: [17850] },
  },
  back: { rows: "returns", charges: { shipping: "post" } },
};

Deno.test("readings", async (t) => {
  using shop = new TestShop({ currency: "USD", orders: { feeds: FEEDS } });
  await shop.drop(FILES).run({ skipGold: true });
  const rowsOf = (feed, columns) =>
    shop.values(`
      select ${columns}
      from silver.order_lines
      where source_system = '${feed}' and is_counted
      order by order_id, product_id`);
  const asked = (feeds = ".*") =>
    shop.values(`
      select file, amount_at_stake::double, setting
      from staging.orders_file_questions
      where regexp_full_match(feed, '${feeds}')`);
  const twice = () =>
    shop.values("select file, amount_at_stake::double, setting from staging.orders_two_layout_questions");

  await t.step("a feed's times are in its own zone", async () => {
    assert.deepEqual(await rowsOf("tokyo", "sold_at"), [["2026-03-01 23:00:00"]]);
  });

  await t.step("the settings say what a status means, and which products are charges", async () => {
    assert.deepEqual(await rowsOf("coded", "order_id, net_amount::int, fee_amount::int"), [
      ["C2", 20, 0],
      ["C3", 0, 3],
      ["C3", 40, 0],
    ]);
  });

  await t.step("dozens and packs count their units, and keep their money", async () => {
    assert.deepEqual(
      await rowsOf("packs", "quantity, exact_quantity::int, unit_price::double, net_amount::int"),
      [
        [18, 18, 0.5, 9],
        [12, 12, 2, 24],
        [3, 3, 5, 15],
      ],
    );
  });

  await t.step("in a feed of returns, charges are refunded too", async () => {
    assert.deepEqual(await rowsOf("back", "quantity, net_amount::int, shipping_amount::int"), [
      [-2, -20, 0],
      [-1, 0, -4],
    ]);
  });

  await t.step("a row beyond the sample raises its layout's question, with the money at stake", async () => {
    assert.deepEqual(await asked("late_refund"), [[
      "orders/late_refund/a.csv",
      4,
      "orders.feeds.late_refund.layout",
    ]]);
  });

  await t.step("of Shopify's balances, only a real one on a paid order asks", async () => {
    assert.deepEqual(await asked("edited|owing"), [[
      "orders/edited/a.csv",
      21,
      "orders.feeds.edited.layout",
    ]]);
  });

  await t.step("a list's prices that may be cents are asked about where lines take them", async () => {
    assert.deepEqual(await asked("listed|in_cents"), [[
      "orders/listed/a.csv",
      2500,
      "orders.feeds.listed.in_cents",
    ]]);
    assert.deepEqual(await rowsOf("in_cents", "net_amount::double"), [[37.5]]);
  });

  await t.step("India's promotions and tax are read in both settlement reports", async () => {
    for (const feed of ["india", "india_v1"]) {
      assert.deepEqual(await rowsOf(feed, "net_amount::int, tax_amount::int"), [[450, 81]]);
    }
  });

  await t.step("chargebacks and lost disputes come off, and cancelled orders are left out", async () => {
    const netOf = async (feed) => (await rowsOf(feed, "sum(net_amount) over ()::int"))[0][0];
    assert.equal(await netOf("charged_back"), 40);
    assert.equal(await netOf("disputed"), 20);
    assert.equal(await netOf("kept"), 20);
  });

  await t.step("a value that a layout does not read asks, if it may change the sales", async () => {
    for (const feed of Object.keys(DOUBTFUL)) {
      assert.deepEqual(await asked(feed), [[`orders/${feed}/a.csv`, 20, `orders.feeds.${feed}.layout`]]);
    }
  });

  await t.step("the other feeds raise no question about their files", async () => {
    assert.equal((await asked()).length, 3 + Object.keys(DOUBTFUL).length);
  });

  await t.step("two kinds of report that both count an order ask", async () => {
    assert.deepEqual(await twice(), [["orders/both/b.csv", 8, "orders.feeds.both.repeated_orders"]]);
  });

  await t.step("a line of several rows is held back whole while one of them is unreadable", async () => {
    assert.deepEqual(await rowsOf("settled", "sku, quantity, net_amount::int, currency"), [[
      "CUP",
      1,
      5,
      "CAD",
    ]]);
    assert.deepEqual(await shop.values("select line from audit.quarantine order by line"), [[3], [5]]);
  });

  await t.step(
    "its correction is read with the rows of its original, and a setting ends a question",
    async () => {
      const [[rowId]] = await shop.values("select row_id from audit.quarantine where line = 5");
      shop.configure({
        currency: "USD",
        orders: {
          feeds: {
            ...FEEDS,
            late_refund: { layout: "ebay_transactions" },
            edited: { layout: "shopify" },
            listed: { in_cents: false },
            both: { repeated_orders: "replace" },
          },
        },
      });
      await shop.drop({
        "orders/settled/b.csv": [
          `${SETTLEMENT},tillhouse_row`,
          `5,,${POSTED},61,MUG,,Principal,30.00,${rowId}`,
        ],
      }).run({ skipGold: true });
      assert.deepEqual(await rowsOf("settled", "sku, quantity, net_amount::int, currency"), [
        ["CUP", 1, 5, "CAD"],
        ["MUG", 3, 30, "CAD"],
      ]);
      assert.deepEqual([...await asked("late_refund|edited|listed"), ...await twice()], []);
      assert.equal((await asked()).length, Object.keys(DOUBTFUL).length);
      assert.deepEqual(await rowsOf("both", "net_amount::int"), [[8]]);
    },
  );

  await t.step("an update that reads only some rows of such a file gives what a rebuild gives", async () => {
    const refund = "6,,Refund,A1,2026-03-20T10:00:00+00:00,62,CUP,,Principal,-5.00";
    const { built } = await shop.drop({ "orders/settled/c.csv": [SETTLEMENT, "6,CAD", refund] })
      .run({ skipGold: true });
    assert.equal(built.find(({ table }) => table === "silver.order_lines").outcome, "updated");
    assert.deepEqual(await rowsOf("settled", "sum(net_amount) over ()::int"), [[30], [30], [30]]);
    await shop.assertEqualsRebuild({ skipGold: true });
  });

  await t.step("profiles without an interpretation get one, and old files then cost no query", async () => {
    const session = await shop.session();
    await withStore(session, async (store) => {
      const older = (await readDeliveries(store)).map((delivery) => ({
        ...delivery,
        layout: { ...delivery.layout, interpreted: undefined, corrects: undefined },
      }));
      await writeDeliveries(store, older);
      await ingest(store, session.workspace, SOURCES, session.run);
      const deliveries = await readDeliveries(store);
      store.rows = () => assert.fail("A query was asked.");
      const { batches } = await inputOf(orderLines, { store, deliveries, sources: SOURCES });
      assert.equal(batches.length, 27);
    });
  });
});
