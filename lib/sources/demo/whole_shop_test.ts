import assert from "node:assert/strict";
import { generate } from "../../cli/generate.ts";
import { AS_OF, TestShop } from "../../../testing/shop.ts";
import { salesFile } from "../../../testing/samples/retail.ts";
import { PLANTED_QUANTITY } from "../invoices/demo.ts";

Deno.test("the demo shop, with all its sources", async (t) => {
  using shop = new TestShop();
  await generate(shop.root, { asOf: new Date(AS_OF) });
  const ownFile = "retail/own/sales_transactions.csv";
  shop.drop({
    [ownFile]: salesFile({ transaction_id: "own", is_online: "yes", branch_id: "", sales_agent_id: "" }),
  });
  const { arrived, built } = await shop.run();

  await t.step("every file loads", () => {
    assert.deepEqual(arrived.filter(({ status }) => status !== "loaded"), []);
  });

  await t.step("every fact and mart has rows", () => {
    assert.deepEqual(
      built.filter(({ table, rows }) => table.startsWith("gold.") && rows === 0).map(({ table }) => table),
      [],
    );
  });

  await t.step(
    "its files raise no question, but one that a user adds is asked for its currency",
    async () => {
      assert.deepEqual(await shop.values("select file, setting from audit.questions"), [[
        ownFile,
        "retail.currency",
      ]]);
    },
  );

  await t.step("its web shop agrees with its own totals", async () => {
    const [[compared, agreeing]] = await shop.values(
      "select sum(orders_compared), sum(orders_agreeing) from audit.agreement",
    );
    assert.ok(compared > 600, `${compared} orders`);
    assert.equal(agreeing, compared);
  });

  await t.step("every planted outlier is found", async () => {
    const log = Deno.readTextFileSync(shop.landing("invoices/logs_history.csv"));
    const planted = log.split("\n")
      .map((line) => line.split(","))
      .filter(([, , quantity]) => Number(quantity) === PLANTED_QUANTITY)
      .map(([invoice]) => [invoice]);
    assert.ok(planted.length >= 3);
    assert.deepEqual(
      await shop.values(
        `select order_id from gold.anomalies where quantity = ${PLANTED_QUANTITY} order by 1`,
      ),
      planted,
    );
  });

  await t.step("some people have accounts in all three systems", async () => {
    const people = await shop.values(`
      select person_key
      from gold.dim_customer
      where source_system in ('magento', 'odoo', 'freshdesk')
      group by person_key
      having count(distinct source_system) = 3`);
    assert.ok(people.length > 10, `${people.length} people`);
  });

  await t.step(
    "it has lines from Magento's tables and replies, and Odoo's orders, till and credit notes",
    async () => {
      const found = await shop.values(`
        select distinct regexp_extract(file, '^\\w+/(rest/)?\\w+'), is_return
        from (
          select delivery, is_return from silver.magento_lines where product_id is not null
          union all
          select delivery, is_return from silver.odoo_lines
        )
        join bronze.deliveries using (delivery)
        order by all`);
      assert.deepEqual(found, [
        ["magento/rest/creditmemos", true],
        ["magento/rest/orders", false],
        ["magento/sales_creditmemo", true],
        ["magento/sales_order_item", false],
        ["odoo/account_move_line", true],
        ["odoo/pos_order_line", false],
        ["odoo/pos_order_line", true],
        ["odoo/sale_order_line", false],
      ]);
    },
  );

  await t.step("Magento and Odoo share 30 products", async () => {
    const shared = await shop.values(`
      select count(*) from gold.dim_product where is_active_magento is not null and is_active_odoo is not null`);
    assert.deepEqual(shared, [[30]]);
  });
});
