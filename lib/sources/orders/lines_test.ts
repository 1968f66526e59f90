import assert from "node:assert/strict";
import { TestShop } from "../../../testing/shop.ts";
import { SECTIONS } from "../../pipeline/session.ts";
import { parseSettings } from "../../workspace/settings.ts";

const HEADER = "Order No.,SKU,Product Name,QTY,order_date,Unit Price,Customer ID,Country";
const line = (order, sku, quantity, price = "2.50", rest = "1,UK") =>
  `${order},${sku},Mug,${quantity},2026-01-15,${price},${rest}`;

Deno.test("order exports", async (t) => {
  using shop = new TestShop({
    orders: {
      currencies: { totals: "EUR" },
      feeds: { orders: {}, "other shop": {}, german: { columns: { order_id: "Beleg" } } },
    },
  });
  const { arrived } = await shop.drop({
    "orders/1.csv": [HEADER, line(1, "A", 1), line(1, "A", 1), line(2, "A", 5), line(2, "B", 1)],
    "orders/2.csv": [HEADER, line(2, "A", 4), line(2, "B", 1), line(3, "A", -2)],
    "orders/other shop/1.csv": [HEADER, line(1, "A", 1), line(1, "A", 1), line(2, "A", 5), line(2, "B", 1)],
    "orders/ids/a.csv": [
      HEADER,
      line(" 007 ", "a", 1, "0", "17850.0,EIRE"),
      line(7, "A", 1, "-1", ",Narnia"),
      line("1.23E+11", "A", 1),
      line(8, "A", 1, "1", "17850,U.S.A."),
      line(9, "A", 1, "", "17850,N/A"),
      "10,,,1,2026-01-15,,1,UK",
    ],
    "orders/totals/a.csv": [
      "Invoice,Description,Quantity,Date,Line Total,Discount,Status",
      "1,Mug,3,2026-01-15,10.00,2.00,paid",
      "2,Mug,-1,2026-01-15,4.00,,paid",
      "3,Mug,1,2026-01-15,4.00,,Canceled",
    ],
    "orders/percent/a.csv": [
      "Order #,SKU,Qty,Date,Price,Discount %",
      "1,A,3,2026-01-15,9.99,10%",
      "2,A,1,2026-01-15,5,0.1",
    ],
    "orders/custom/a.csv": [HEADER, line(1, "A", 1), "1,,,2,2026-01-15,4,1,UK", "1,,,1,2026-01-15,0.50,1,UK"],
    "orders/parts/a.csv": [
      "Order,Year,Month,Day,Time,SKU,Qty,Price",
      "1,2026,3,4,09:30,A,1,5",
      "2,2025.0,12.0,1.0,,A,1,5",
    ],
    "orders/months/a.csv": ["Order,Day,Month,Year,SKU,Qty,Price", "1,4,March,2026,A,1,5"],
    "orders/wix/a.csv": [
      "Order number,Date created,Item,Qty,Price,Gift card amount,Shipping rate,Total tax,Total",
      "coupon,2026-01-15,Mug,1,20,,5,0,23",
      "free shipping,2026-01-15,Mug,1,20,,5,0,20",
      "gift card,2026-01-15,Mug,1,20,8,0,0,12",
      "tax inside,2026-01-15,Mug,1,12,,0,2,12",
    ],
    "orders/german/a.csv": ["Beleg,SKU,Qty,Date,Price", "B1,A,1,2026-01-15,1"],
    "orders/unclear/a.csv": ["Ref,SKU,Qty,Order Date,Invoice Date,Price", "1,A,1,2026-01-15,2026-01-16,1"],
  }).run();
  const sales = (feed, columns) =>
    shop.values(
      `select ${columns} from gold.fact_sales join gold.dim_customer using (customer_key) join gold.dim_country using (country_key)
      where fact_sales.source_system = '${feed}' order by all`,
    );

  await t.step("identical lines are all real, overlaps do not double, and a re-export corrects", async () => {
    assert.deepEqual(await sales("orders", "order_id, quantity, is_return"), [
      ["1", 1, false],
      ["1", 1, false],
      ["2", 1, false],
      ["2", 4, false],
      ["3", -2, true],
    ]);
  });

  await t.step("feeds that the settings name share no ids, even with the same bytes", async () => {
    assert.equal((await sales("other shop", "order_id")).length, 4);
    assert.deepEqual(await shop.values("select count(*) from gold.dim_product where sku = 'B'"), [[2]]);
  });

  await t.step("ids stay as written, countries resolve, and odd prices load with a warning", async () => {
    assert.deepEqual(await sales("ids", "order_id, customer_id, country_name, iso_code, region, continent"), [
      ["007", "17850", "Ireland", "IE", "Northern Europe", "Europe"],
      ["7", null, "Narnia", null, null, null],
      ["8", "17850", "United States", "US", "North America", "North America"],
    ]);
    assert.deepEqual(
      await shop.values(
        "select _warnings from silver.order_lines where source_system = 'ids' order by _line",
      ),
      [
        ["price_not_positive"],
        ["missing_customer"], // A negative price is a return.
        [null],
      ],
    );
  });

  await t.step("a ruined id, and a line without a price, are held", async () => {
    assert.deepEqual(await shop.values("select file, line, reasons from audit.quarantine order by all"), [
      ["orders/ids/a.csv", 4, "order_id_unreadable"],
      ["orders/ids/a.csv", 6, "missing_price"],
      ["orders/ids/a.csv", 7, "missing_product, missing_price"],
      ["orders/percent/a.csv", 3, "discount_percent_unreadable"],
    ]);
  });

  await t.step("lines with a price and no product are sales, and each counts", async () => {
    assert.deepEqual(await sales("custom", "net_amount"), [["0.5000"], ["2.5000"], ["8.0000"]]);
  });

  await t.step("a date may stand in three columns, with its month as a number or a name", async () => {
    assert.deepEqual(await sales("parts", "sold_at::text"), [["2025-12-01 00:00:00"], [
      "2026-03-04 09:30:00",
    ]]);
    assert.deepEqual(await sales("months", "sold_at::text"), [["2026-03-04 00:00:00"]]);
  });

  await t.step("a total may show a discount, which free shipping, a gift card and tax are not", async () => {
    assert.deepEqual(
      await shop.values(
        `select order_id, discount_amount::int, net_amount::int, shipping_amount::int
        from silver.order_lines where source_system = 'wix' order by all`,
      ),
      [["coupon", 2, 18, 5], ["free shipping", 0, 20, 0], ["gift card", 0, 20, 0], ["tax inside", 0, 10, 0]],
    );
  });

  await t.step("a line total is what was paid, and a cancelled order stays in silver", async () => {
    assert.deepEqual(await sales("totals", "order_id, unit_price, gross_amount, net_amount, currency"), [
      ["1", "4.0000", "12.0000", "10.0000", "EUR"],
      ["2", "4.0000", "-4.0000", "-4.0000", "EUR"],
    ]);
    assert.deepEqual(
      await shop.values(
        "select left_out_lines, left_out_net from gold.reconciliation where source_system = 'totals'",
      ),
      [[1, "4.0000"]],
    );
    assert.deepEqual(await sales("percent", "discount_amount, net_amount"), [["3.0000", "26.9700"]]);
  });

  await t.step(
    "settings map other headers; a doubtful one refuses the file with the lines to add",
    async () => {
      assert.deepEqual(await sales("german", "order_id"), [["B1"]]);
      assert.deepEqual(
        arrived.filter(({ status }) => status === "refused").map(({ message }) => message.split("\n")),
        [[
          'sold_at could be "Order Date" ("2026-01-15") or "Invoice Date" ("2026-01-16").',
          'Its headers are: "Ref", "SKU", "Qty", "Order Date", "Invoice Date", "Price".',
          "Add these lines to tillhouse.yml, each with the right header:",
          "  orders:",
          "    feeds:",
          "      unclear:",
          "        columns:",
          '          sold_at: "Order Date"',
        ]],
      );
    },
  );

  await t.step(
    "a sale takes the rate in force on its day, and has no reporting amount before one arrives",
    async () => {
      assert.deepEqual(await sales("totals", "reporting_amount"), [[null], [null]]);
      await shop.drop({
        "orders/fx/a.csv": [
          "Order,SKU,Qty,Date,Price,Currency",
          ...[["2025-12-31", "EUR"], ["2026-01-14", "eur"], ["2026-05-01", "€"], ["2026-05-01", "JPY"]].map((
            [day, currency],
            at,
          ) => `${at},A,1,${day},10,${currency}`),
        ],
        "reference/fx_rates.csv": [
          "date,currency,to_currency,rate",
          "2026-01-01,EUR,,1.085",
          "2026-01-15,EUR,,1.125",
          "2026-01-01,USD,JPY,150",
        ],
      }).run();
      assert.deepEqual(await sales("fx", "order_id, reporting_amount"), [["0", null], ["1", "10.8500"], [
        "2",
        "11.2500",
      ], ["3", "0.0667"]]);
      assert.deepEqual(await sales("totals", "reporting_amount"), [["-4.5000"], ["11.2500"]]);
      await shop.assertEqualsRebuild();
    },
  );
});

Deno.test("settings may still call a column by its former name", () => {
  const { orders } = parseSettings({ orders: { columns: { shopify_subtotal: "Goods" } } }, SECTIONS);
  assert.deepEqual(orders.columns, { order_subtotal: "Goods" });
});

Deno.test("Shopify's export", async () => {
  using shop = new TestShop();
  const time = "2026-01-15 23:30:00 -0400";
  const next = (order, price, off = 0) => `${order},,,,,,,,1,Item ${price},${price},,${off},`;
  const first = (order, status, subtotal, discount, price, { off = 0, cancelled = "" } = {}) =>
    `${order},Kim@example.com,${status},CAD,${subtotal},7.00,${discount},${time},1,Item ${price},${price},,${off},${cancelled}`;
  await shop.drop({
    "orders/store/orders_export.csv": [
      "Name,Email,Financial Status,Currency,Subtotal,Shipping,Discount Amount,Created at,Lineitem quantity,Lineitem name," +
      "Lineitem price,Lineitem sku,Lineitem discount,Cancelled at",
      ...[first("#thirds", "paid", "20.00", "10.00", 10), next("#thirds", 10), next("#thirds", 10)],
      ...[first("#both", "refunded", "81.00", "19.00", 60, { off: 10 }), next("#both", 40)],
      first("#free shipping", "paid", "30.00", "7.00", 30),
      ...[first("#cancelled", "paid", "3.00", "0", 1, { cancelled: time }), next("#cancelled", 2)],
      ...[first("#voided", "voided", "3.00", "0", 1), next("#voided", 2)],
      ...[first("#garbled", "paid", "3.00", "some", 1), next("#garbled", 2)],
    ],
  }).run();
  assert.deepEqual(
    await shop.values(
      `select order_id, string_agg(net_amount::decimal(9, 2), ' ' order by sale_key), count(distinct customer_key)
      from gold.fact_sales where currency = 'CAD' and sold_at = '2026-01-16 03:30:00'
      group by order_id, is_return order by order_id, is_return`,
    ),
    [["#both", "36.00 45.00", 1], ["#both", "-36.00 -45.00", 1], ["#free shipping", "30.00", 1], [
      "#thirds",
      "6.67 6.66 6.67",
      1,
    ]],
  );
  assert.deepEqual(
    await shop.values("select silver_lines, left_out_lines, gold_lines from gold.reconciliation"),
    [[12, 4, 8]],
  );
  assert.deepEqual(
    await shop.values("select line from audit.quarantine where reasons like '%order_unreadable' order by 1"),
    [[12], [13]],
  );
});
