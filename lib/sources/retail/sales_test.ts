import assert from "node:assert/strict";
import { TestShop } from "../../../testing/shop.ts";
import { branchesFile, MASTERS, salesFile } from "../../../testing/samples/retail.ts";

const online = { is_online: "yes", branch_id: "", sales_agent_id: "" };

Deno.test("retail sales", async (t) => {
  using shop = new TestShop();
  shop.drop(MASTERS).drop({
    "retail/sales_transactions.csv": salesFile(
      { transaction_id: "007", units: 3, unit_price: "19.99", offer_3: "True" },
      { transaction_id: "half", unit_price: "0.0010", offer_1: "True" },
      { transaction_id: "two", offer_1: "True", offer_5: "True" },
      { transaction_id: "zero", units: 0 },
      { transaction_id: "part", units: 1.5 },
      { transaction_id: "text", units: "1_000", unit_price: "free" },
      { transaction_id: "long", shipping_address: "a,b" },
      { transaction_id: "" },
      { transaction_id: "" },
      { transaction_id: "huge", units: 99999999999, unit_price: 99999999999 },
      { transaction_id: "namesake", customer_id: 2, customer_email: "ada.example.com" },
      { ...online, transaction_id: "slash", customer_id: 0, shipping_address: "1/2 Mill Rd/Troy/NY/01001" },
      { ...online, transaction_id: "no city", shipping_address: "9 Hill St//VT/05443" },
      ...Array.from(
        { length: 50 },
        (_, at) => ({ transaction_id: `b${at}`, product_id: 2, product_name: "Boots", customer_fname: "" }),
      ),
    ),
  });
  await shop.run();

  await t.step("an offer lowers the net amount exactly, and halves round away from zero", async () => {
    assert.deepEqual(
      await shop.values(`select order_id, offer, gross_amount, discount_amount, net_amount
        from gold.fact_sales where offer is not null order by 1`),
      [["007", 3, "59.9700", "8.9955", "50.9745"], ["half", 1, "0.0010", "0.0000", "0.0010"]],
    );
  });

  await t.step("a currency that was only assumed asks", async () => {
    assert.deepEqual(await shop.values("select file, currency, setting from audit.questions"), [
      ["retail/sales_transactions.csv", "USD", "retail.currency"],
    ]);
  });

  await t.step("each invalid row is quarantined with its line and every reason", async () => {
    assert.deepEqual(await shop.values("select line, reasons from audit.quarantine order by line"), [
      [4, "several_offers"],
      [5, "units_not_positive"],
      [6, "units_unreadable"],
      [7, "units_unreadable, unit_price_unreadable"],
      [8, "too_many_fields"],
      [9, "missing_transaction_id"],
      [10, "missing_transaction_id"],
      [11, "amount_too_large"],
    ]);
  });

  await t.step("the payload of a row with too many fields keeps the extra ones", async () => {
    assert.deepEqual(
      await shop.values(
        "select payload->>'shipping_address', payload->>'_extra' from audit.quarantine where line = 8",
      ),
      [["a", "b"]],
    );
  });

  await t.step("the valid rows of the same file are loaded", async () => {
    assert.deepEqual(
      await shop.values(
        "select rows_read, rows_loaded, rows_quarantined from audit.ledger where rows_read > 1",
      ),
      [[63, 55, 8]],
    );
  });

  await t.step("a product sold 50 times is one dimension row, and 50 units", async () => {
    assert.deepEqual(
      await shop.values(`select sum(quantity) from gold.fact_sales join gold.dim_product using (product_key)
        where product_name = 'Boots'`),
      [[50]],
    );
  });

  await t.step("namesakes stay apart, and a bad address only flags the sale", async () => {
    assert.deepEqual(
      await shop.values(
        `select distinct customer_id, is_email_valid, is_transaction_valid, file from gold.fact_sales
      join gold.dim_customer using (customer_key) join gold.dim_audit using (audit_key)
      where order_id <> 'slash' order by 1`,
      ),
      [
        ["1", true, true, "retail/sales_transactions.csv"],
        ["2", false, true, "retail/sales_transactions.csv"],
      ],
    );
  });

  await t.step("a guest's id names no customer, and the sale stays valid", async () => {
    assert.deepEqual(
      await shop.values(`select customer_key, is_transaction_valid
        from gold.fact_sales join gold.dim_audit using (audit_key) where order_id = 'slash'`),
      [["unknown", true]],
    );
  });

  await t.step("a later blank does not wipe a name", async () => {
    assert.deepEqual(await shop.values("select first_name from gold.dim_customer where customer_id = '1'"), [[
      "Ada",
    ]]);
  });

  await t.step("an address is split from the right", async () => {
    assert.deepEqual(
      await shop.values(
        "select ship_city, ship_state, ship_postal_code from gold.fact_online_sales order by 2",
      ),
      [["Troy", "NY", "01001"], [null, "VT", "05443"]],
    );
  });

  await t.step("marts give each measure for all channels, branches and online", async () => {
    assert.deepEqual(
      await shop.values(
        "select units, branch_units, online_units from gold.product_sales where product_name = 'Mug'",
      ),
      [[7, 5, 2]],
    );
  });

  await t.step("changing what an offer is worth reprices its sales", async () => {
    shop.configure({ retail: { offers: [5, 10, 12.5, 20, 25] } });
    await shop.run();
    assert.deepEqual(await shop.values("select net_amount from gold.fact_sales where offer = 3"), [
      ["52.4738"],
    ]);
  });
});

Deno.test("a sale at an unknown branch", async (t) => {
  using shop = new TestShop();
  const quarantined = () => shop.values("select reasons, status, attempts from audit.quarantine");
  shop.drop(MASTERS).drop({ "retail/1/transactions.csv": salesFile({ branch_id: 9 }) });
  await shop.run({ skipGold: true });

  await t.step("it waits, and a run that changes nothing is no attempt", async () => {
    await shop.run({ skipGold: true });
    assert.deepEqual(await quarantined(), [["unknown_branch", "waiting", 1]]);
  });

  await t.step("the arrival of another branch counts as an attempt", async () => {
    await shop.drop({ "retail/2/branches.csv": branchesFile("8,York") }).run({ skipGold: true });
    assert.deepEqual(await quarantined(), [["unknown_branch", "waiting", 2]]);
  });

  await t.step("it leaves the quarantine when its branch arrives", async () => {
    await shop.drop({ "retail/3/branches.csv": branchesFile("9,Hull") }).run();
    assert.deepEqual(await quarantined(), []);
  });

  await t.step("it then counts once, in gold and in the ledger", async () => {
    assert.deepEqual(await shop.values("select location, lines from gold.branch_sales"), [["Hull", 1]]);
    assert.deepEqual(
      await shop.values(
        "select rows_loaded, rows_quarantined from audit.ledger where dataset = 'sales_transactions'",
      ),
      [[1, 0]],
    );
  });
});

Deno.test("a shop in Berlin", async (t) => {
  using shop = new TestShop({ timezone: "Europe/Berlin", holidays: "DE" });
  const times = ["2025-10-3", "2025-10-26 02:30:00", "2025-10-26 03:30:00", "2025-10-26T23:30:00Z"];
  const sales = times.map((transaction_date, at) => ({ transaction_date, transaction_id: at }));
  await shop.drop(MASTERS).drop({ "retail/transactions.csv": salesFile(...sales) }).run();

  await t.step("days follow its time zone, on a daylight-saving night too", async () => {
    assert.deepEqual(
      await shop.values(`select sold_at, date_key, time_key, weekday, is_weekend, is_holiday
      from gold.fact_sales join gold.dim_date using (date_key) order by order_id`),
      [
        ["2025-10-02 22:00:00", 20251003, 0, 5, false, true],
        ["2025-10-26 00:30:00", 20251026, 230, 7, true, false],
        ["2025-10-26 02:30:00", 20251026, 330, 7, true, false],
        ["2025-10-26 23:30:00", 20251027, 30, 1, false, false],
      ],
    );
  });

  await t.step("the calendar spans its sales, and has a row for unknown dates", async () => {
    assert.deepEqual(await shop.values("select count(*), min(date_key) from gold.dim_date"), [[
      26,
      19000101,
    ]]);
  });
});
