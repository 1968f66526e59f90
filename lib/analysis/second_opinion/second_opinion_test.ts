import assert from "node:assert/strict";
import { basename } from "node:path";
import { MASTERS, salesFile } from "../../../testing/samples/retail.ts";
import { TestShop } from "../../../testing/shop.ts";
import { raw, sql } from "../../engine/sql.ts";
import { specOf } from "../../lake/table.ts";
import { openLake, withStore } from "../../pipeline/session.ts";
import { buildStage, inStage } from "../../pipeline/stages.ts";
import { requireAgreement, secondOpinion } from "./second_opinion.ts";

const EXPORT = "order,sku,qty,date,price,currency,status";

const FILES = {
  ...MASTERS,
  "retail/sales_transactions.csv": salesFile({ units: 3, unit_price: "10.00", offer_2: "yes" }),
  "orders/magento/export.csv": [
    EXPORT,
    "1,MUG,2,2026-01-05,4,USD,paid",
    "2,MUG,9,2026-01-05,4,USD,cancelled",
  ],
  "orders/retail/export.csv": [
    EXPORT,
    "1,MUG,1,2026-01-05,5,USD,",
    "2,MUG,2,2026-01-05,7,EUR,paid",
    "3,MUG,-2,2026-01-06,6,EUR,paid",
  ],
  "magento/orders.csv": [
    "order_id,order_date,status,discount_amount,currency",
    "shared,2026-01-05,paid,-10,USD",
    "cancelled,2026-01-05,Canceled,,USD",
    "no-lines,2026-01-05,paid,5,USD",
    "over-discounted,2026-01-05,paid,100,EUR",
    "only-returns,2026-01-05,paid,3,GBP",
    "no-status,2026-01-05,,,CHF",
  ],
  "magento/order_items.csv": [
    "item_id,order_id,product_id,quantity,unit_price",
    "1,shared,1,1,10",
    "2,shared,1,1,10",
    "3,shared,1,1,10",
    "4,cancelled,1,1,10",
    "5,over-discounted,1,2,10",
    "6,over-discounted,1,-1,4",
    "7,only-returns,1,-1,8",
    "8,no-status,1,1,0.0001",
    "9,not-delivered,1,1,10",
  ],
  "odoo/sales_orders.csv": [
    "order_id,order_date,status",
    "done,2026-01-05,Done",
    "quotation,2026-01-05,Sent",
    "no-status,2026-01-05,",
    "no-lines,2026-01-05,Done",
  ],
  "odoo/sales_order_items.csv": [
    "item_id,order_id,product_id,quantity,unit_price",
    "1,done,1,5,8",
    "2,quotation,1,5,8",
    "3,no-status,1,1,",
  ],
  "invoices/countries.csv": ["country_id,country_name", "1,France"],
  "invoices/products.csv": [
    "stock_code,description,unit_price,price_date",
    "MUG,Mug,1.0001,2026-01-01",
    "MUG,Mug,20,2026-01-10",
    "CUP,Cup,300,2026-01-02",
  ],
  "invoices/logs.csv": [
    "invoice_no,stock_code,quantity,invoice_date,customer_id,country_id",
    "before-the-change,MUG,3,2026-01-09,7,1",
    "at-the-change,MUG,1,2026-01-10,7,1",
    "undated,MUG,2,,7,1",
    "returned,CUP,-1,2026-01-11,7,1",
    "before-any-price,CUP,1,2026-01-01,7,1",
  ],
};

/** Replaces a table's rows with those of `query`, which reads the table as `stored`. */
async function rewrite(store, name, query) {
  const table = specOf(await store.lake.table(name));
  await store.replace(table, sql`with stored as (select * from ${table} as stored) ${raw(query)}`);
}

const opinionOf = ({ lake, context }, engine = "duckdb") => secondOpinion(lake, context, engine);

Deno.test("the second opinion", async (t) => {
  using shop = new TestShop();
  await shop.drop(FILES).run();
  const session = await shop.session();
  const { summary, comparisons } = await withStore(session, opinionOf);
  const totalsOf = (source) =>
    comparisons.filter((one) => one.source === source).map((one) => [
      one.currency,
      one.silver_lines,
      one.silver_units,
      one.silver_net,
      one.verdict,
    ]);
  /** Runs `work` on a draft of the lake, never committed, in which a query has rewritten gold.fact_sales. */
  const withGold = (query, work) =>
    withStore(session, async (store) => {
      await rewrite(store, "gold.fact_sales", query);
      return await work(store);
    });

  await t.step("names the sources that agree", () => {
    assert.equal(
      summary,
      "Silver and gold agree on the lines, units and net sales of invoices, magento, odoo, orders and retail.",
    );
  });

  await t.step(
    "counts feeds named magento and retail as orders, also where their units add up to zero",
    () => {
      assert.deepEqual(totalsOf("orders"), [
        ["EUR", 2, 0, "2.0000", "agrees"],
        ["USD", 2, 3, "13.0000", "agrees"],
      ]);
    },
  );

  await t.step("counts a retail sale after its offer", () => {
    assert.deepEqual(totalsOf("retail"), [["USD", 1, 3, "27.0000", "agrees"]]);
  });

  await t.step("takes a Magento discount off the goods alone, and never more than they are worth", () => {
    assert.deepEqual(totalsOf("magento"), [
      ["CHF", 1, 1, "0.0001", "agrees"],
      ["EUR", 2, 1, "-4.0000", "agrees"],
      ["GBP", 1, -1, "-8.0000", "agrees"],
      ["USD", 3, 3, "20.0000", "agrees"],
    ]);
  });

  await t.step("leaves out an Odoo quotation, and counts an order without a status", () => {
    assert.deepEqual(totalsOf("odoo"), [["USD", 2, 6, "40.0000", "agrees"]]);
  });

  await t.step("prices an invoice line at its time, and one without a date at the first price", () => {
    // 3 × 1.0001 + 20 + 2 × 1.0001 − 300
    assert.deepEqual(totalsOf("invoices"), [["GBP", 4, 5, "-274.9995", "agrees"]]);
  });

  const faults = {
    "an amount that is off by the last decimal": [
      "select * replace (net_amount + if(sale_key = 'odoo:1', 0.0001, 0) as net_amount) from stored",
      /odoo in USD\n.*net sales 40.0000\n.*net sales 40.0001\n/,
    ],
    "a wrong quantity": [
      "select * replace (if(sale_key = 'odoo:1', 6, quantity) as quantity) from stored",
      /odoo in USD\n.*units 6,.*\n.*units 7,/,
    ],
    "a source that gold lacks": [
      "select * from stored where sale_key <> 'retail:t1'",
      /retail in USD\n.*lines 1,.*\n.*lines 0,/,
    ],
    "a currency that silver lacks": [
      "select * replace (if(sale_key = 'retail:t1', 'JPY', currency) as currency) from stored",
      /retail in JPY\n.*lines 0,.*\n.*lines 1,/,
    ],
    "a gold that holds one source alone": [
      "select * from stored where starts_with(sale_key, 'retail:')",
      /orders in USD\n.*lines 2,.*\n.*lines 0,.*\nRun /,
    ],
    "a gold without any sale": [
      "select * from stored where false",
      /invoices in GBP\n.*lines 4,.*\n.*lines 0,/,
    ],
  };
  for (const [fault, [query, message]] of Object.entries(faults)) {
    await t.step(`finds ${fault}`, () => assert.rejects(withGold(query, requireAgreement), message));
  }

  await t.step("lets a source without a rule pass, and says that it did not check it", async () => {
    const added = `select * from stored union all
      select * replace ('kiosk:1' as sale_key, 'kiosk' as source_system) from stored where sale_key = 'odoo:1'`;
    const opinion = await withGold(added, async (store) => {
      await requireAgreement(store);
      return await opinionOf(store);
    });
    assert.match(opinion.summary, /has no rule for, and so did not check, kiosk\.$/);
    assert.deepEqual(opinion.comparisons.filter(({ verdict }) => verdict !== "agrees"), [{
      source: "kiosk",
      currency: "USD",
      silver_lines: null,
      gold_lines: 1,
      silver_units: null,
      gold_units: 5,
      silver_net: null,
      gold_net: "40.0000",
      verdict: "not checked",
    }]);
  });

  await t.step("opens no file while the tables keep their versions", async () => {
    const opinion = await withStore(session, async (store) => {
      const table = await store.lake.table("gold.fact_sales");
      store.lake.put({
        ...table,
        files: table.files.map((file) => ({ ...file, path: `${file.path}.gone` })),
      });
      return await opinionOf(store);
    });
    assert.deepEqual(opinion, { summary, comparisons });
  });

  await t.step(
    "reads only the new files of gold and of a source whose rows count by themselves",
    async () => {
      const opinion = await withStore(session, async (store) => {
        for (const name of ["gold.fact_sales", "silver.retail_sales_transactions"]) {
          const table = await store.lake.table(name);
          const rows = sql`select * from ${specOf(table)} as stored`;
          const isGold = name.startsWith("gold");
          const added = await store.hold(isGold ? sql`${rows} where sale_key = 'retail:t1'` : rows);
          const files = table.files.map((file) => ({ ...file, path: `/gone/${basename(file.path)}` }));
          store.lake.put({ ...table, files });
          await store.append(specOf(table), sql`select * from ${added} as added`);
        }
        return await opinionOf(store);
      });
      assert.equal(opinion.summary, summary);
      const { silver_lines, gold_units, gold_net } = opinion.comparisons.find(({ source }) =>
        source === "retail"
      );
      assert.deepEqual([silver_lines, gold_units, gold_net], [2, 6, "54.0000"]);
    },
  );

  await t.step("says that it is skipped on Spark", async () => {
    const opinion = await withStore(session, (store) => opinionOf(store, "spark"));
    assert.match(opinion.summary, /skipped, because the engine is Spark/);
    assert.deepEqual(opinion.comparisons, []);
  });

  await t.step("says that it is skipped for a lake in S3", async () => {
    const opinion = await opinionOf({ lake: { root: "s3://bucket/lake" } });
    assert.match(opinion.summary, /skipped, because the lake is in S3/);
  });

  await t.step("stops a gold stage whose own checks pass, which then publishes nothing", async () => {
    // Both fact_sales and its reconciliation read the price periods, so a wrong price there fools them alike.
    const doubled = "select * replace (unit_price * 2 as unit_price) from stored";
    await inStage(
      session,
      "silver",
      (store) => rewrite(store, "silver.invoice_product_versions", doubled),
      () => 0,
    );
    const goldPointers = async () =>
      (await openLake(session)).pointers().filter(({ name }) => /^gold/.test(name));
    const before = await goldPointers();

    await assert.rejects(buildStage(session, "gold"), ({ name, message }) => {
      assert.equal(name, "TillhouseError");
      assert.deepEqual(message.split("\n").slice(0, 4), [
        "gold.fact_sales: the second opinion added the sales up again from silver and disagrees, so nothing was published.",
        "  invoices in GBP",
        "    silver: lines 4, units 5, net sales -274.9995",
        "    gold:   lines 4, units 5, net sales -549.9990",
      ]);
      return true;
    });
    assert.deepEqual(await goldPointers(), before);
  });
});
