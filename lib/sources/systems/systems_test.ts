import assert from "node:assert/strict";
import { TestShop } from "../../../testing/shop.ts";

const STOCK =
  `select date_key % 100, opening_stock, closing_stock, quantity_sold from gold.fact_inventory_snapshot
  where product_key = 'sku:MUG' order by 1`;

Deno.test("Magento, Odoo and Freshdesk as one warehouse", async (t) => {
  using shop = new TestShop();
  await shop.drop({
    "magento/products.csv": [
      "product_id,sku,name,price,brand",
      "1, mug ,Mug,10,acme",
      "2,LAMP,Desk Lamp,20,",
      "3,FREE,Gift,0,",
    ],
    "magento/customers.csv": [
      "customer_id,email,country,created_at",
      "1,Kim@example.com,USA,2025-12-24",
      "2,not known,,",
    ],
    "magento/orders.csv": [
      "order_id,order_number,customer_id,order_date,status,total_amount,discount_amount",
      "1,M1,1,2026-01-05,paid,20,-10",
      "2,M2,1,2026-01-05,Canceled,10,",
      "3,M3,77,2026-02-05,paid,25,",
    ],
    "magento/order_items.csv": [
      "item_id,order_id,product_id,quantity,unit_price",
      "1,1,1,1,10",
      "2,1,1,1,10",
      "3,1,1,1,10",
      "4,2,1,1,10",
      "5,3,2,1,20",
      "6,4,1,1,10",
    ],
    "magento/payments.csv": [
      "payment_id,order_id,amount,payment_status",
      "1,1,15,completed",
      "2,1,5,completed",
      "3,1,20,failed",
      "4,3,9,completed",
    ],
    "odoo/products.csv": [
      "product_id,product_name,product_code,list_price",
      "1,desk-lamp,L-9,",
      "2,Cup,MUG,8",
    ],
    "odoo/sales_orders.csv": [
      "order_id,order_reference,customer_email,order_date,status",
      "1,S1,kim@example.com,2026-03-01,Done",
      "2,S2,kim@example.com,2026-03-01,Sent",
    ],
    "odoo/sales_order_items.csv": [
      "item_id,order_id,product_id,quantity,unit_price",
      "1,1,2,5,8",
      "2,2,2,5,8",
    ],
    "odoo/inventory_stock/1.csv": [
      "stock_id,product_id,warehouse_id,quantity,updated_at",
      "1,2,1,9,2026-01-01",
      "1,2,1,4,2026-01-03",
      "1,2,1,30,2026-01-04",
      "2,1,1,0,2026-01-04",
    ],
    "odoo/inventory_stock/2.csv": [
      "stock_id,_ab_cdc_updated_at,_ab_cdc_deleted_at",
      "1,2026-01-05,2026-01-05",
    ],
    "freshdesk/customers.csv": ["customer_id,email", "1,not known", "2,KIM@example.com"],
    "freshdesk/tickets.csv": [
      "ticket_id,customer_id,agent_id,status,created_at,first_response_at,closed_at",
      "1,2,5,Closed,2025-11-01 10:00:00,2025-11-01 10:20:59,2025-11-02 10:00:00",
      "2,,,Open,,,",
    ],
  }).run();

  await t.step("products match by SKU, and never by id", async () => {
    assert.deepEqual(
      await shop.values(
        "select sku, product_name, brand, category, is_active_magento, is_active_odoo from gold.dim_product where sku is not null order by 1",
      ),
      [
        ["L-9", "desk-lamp", null, "Uncategorized", null, true],
        ["LAMP", "Desk Lamp", null, null, true, null],
        ["MUG", "Mug", "ACME", "Uncategorized", true, true],
      ],
    );
  });

  await t.step("products that share only a name are listed as candidates", async () => {
    assert.deepEqual(await shop.values("select magento_sku, odoo_sku from gold.product_match_candidates"), [
      ["LAMP", "L-9"],
    ]);
  });

  await t.step("an order's lines count once, and share its discount to the cent", async () => {
    assert.deepEqual(
      await shop.values(
        "select order_id, product_key, net_amount::double from gold.fact_sales order by sale_key",
      ),
      [
        ["M1", "sku:MUG", 6.67],
        ["M1", "sku:MUG", 6.66],
        ["M1", "sku:MUG", 6.67],
        ["M3", "sku:LAMP", 20],
        ["S1", "sku:MUG", 40],
      ],
    );
  });

  await t.step("a line without its order, and a free product, are quarantined", async () => {
    assert.deepEqual(await shop.values("select dataset, reasons from audit.quarantine order by 1"), [
      ["order_items", "unknown_order"],
      ["products", "price_not_positive"],
    ]);
  });

  await t.step("an order whose total disagrees with its lines or payments is listed", async () => {
    assert.deepEqual(
      await shop.values(
        "select order_id, disagrees_with_lines, disagrees_with_payments from gold.order_mismatches",
      ),
      [["M3", true, true]],
    );
  });

  await t.step("only a valid e-mail address makes accounts one person", async () => {
    assert.deepEqual(
      await shop.values("select count(*) from gold.dim_customer group by person_key having count(*) > 1"),
      [[3]],
    );
  });

  await t.step("a customer has a standard country, a registration date and a segment", async () => {
    assert.deepEqual(
      await shop.values(
        "select country, registration_date, segment from gold.dim_customer where customer_key = 'magento:1'",
      ),
      [["United States", "2025-12-24", "One-time"]],
    );
  });

  await t.step("a person's sales and tickets meet across the systems", async () => {
    assert.deepEqual(
      await shop.values(`select orders, recency_days, reporting_amount::double, mean_resolution_minutes
        from gold.person_value join gold.top_customer_support using (person_key, reporting_amount) where revenue_rank = 1`),
      [[2, 92, 60, 1440]],
    );
  });

  await t.step("a person stays in one cohort across the systems", async () => {
    assert.deepEqual(
      await shop.values(
        "select cohort_month, months_since, retention, reporting_amount::double from gold.cohorts order by 1, 2",
      ),
      [
        ["2026-01-01", 0, 1, 20],
        ["2026-01-01", 2, 1, 40],
        ["2026-02-01", 0, 1, 20],
      ],
    );
  });

  await t.step("what a ticket does not say stays null", async () => {
    assert.deepEqual(
      await shop.values(
        "select first_response_minutes, resolution_minutes, created_date_key, is_open from gold.fact_support_tickets order by ticket_id",
      ),
      [[20, 1440, 20251101, false], [null, null, 19000101, true]],
    );
  });

  await t.step("stock carries over, and neither a restock nor a deletion is a sale", async () => {
    assert.deepEqual(await shop.values(STOCK), [
      [1, 9, 9, 0],
      [2, 9, 9, 0],
      [3, 9, 4, 5],
      [4, 4, 30, 0],
      [5, 30, 0, 0],
    ]);
  });

  await t.step("a link makes two products one", async () => {
    await shop.drop({
      "reference/product_links.csv": ["magento_sku,odoo_sku", "lamp,L-9"],
      "magento/orders/late.csv": ["order_id,order_date,status", "4,2026-01-06,paid"],
    }).run();
    assert.deepEqual(await shop.values("select sku from gold.out_of_stock"), [["LAMP"]]);
    assert.deepEqual(await shop.values("select count(*) from gold.product_match_candidates"), [[0]]);
  });

  await t.step("a waiting line loads with its order", async () => {
    assert.deepEqual(
      await shop.values("select channel, revenue::double from gold.category_channel_sales order by 1"),
      [["b2b", 40], ["online", 50]],
    );
  });

  await t.step("the result equals a rebuild", async () => {
    await shop.assertEqualsRebuild();
  });
});

Deno.test("stock without updated_at is dated by its delivery, and a snapshot that lacks a record empties it", async () => {
  using shop = new TestShop({ odoo: { snapshots: ["inventory_stock"] } });
  shop.drop({ "odoo/products.csv": ["product_id,product_code", "1,MUG"] });
  const snapshots = [
    { day: 1, row: "1,1,1,7" },
    { day: 3, row: "2,2,1,1" },
    { day: 4, row: "1,1,1,7" },
  ];
  for (const { day, row } of snapshots) {
    shop.drop({ [`odoo/inventory_stock/${day}.csv`]: ["stock_id,product_id,warehouse_id,quantity", row] });
    await shop.run({ asOf: `2026-01-0${day}`, skipGold: day < 4 });
  }
  assert.deepEqual(await shop.values(STOCK), [
    [1, 7, 7, 0],
    [2, 7, 7, 0],
    [3, 7, 0, 0],
    [4, 0, 7, 0],
  ]);
});
