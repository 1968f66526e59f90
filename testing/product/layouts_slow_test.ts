/** One random shop, exported twice in each layout, must give its true figures back. Each export is a feed. */
import assert from "node:assert/strict";
import { layouts } from "../../lib/sources/orders/reading/layouts.ts";
import { AMAZON } from "../exports/amazon.ts";
import { EBAY } from "../exports/ebay.ts";
import { MARKETPLACES } from "../exports/marketplaces.ts";
import { ODOO } from "../exports/odoo.ts";
import { PAYPAL } from "../exports/paypal.ts";
import { SAMPLES } from "../exports/samples.ts";
import { downloadsOf, randomShop, trueFigures } from "../exports/shop.ts";
import { csvOf } from "../exports/spelling.ts";
import { SQUARE } from "../exports/square.ts";
import { TIENDANUBE } from "../exports/tiendanube.ts";
import { TOAST } from "../exports/toast.ts";
import { WEB_SHOPS } from "../exports/web_shops.ts";
import { WOOCOMMERCE } from "../exports/woocommerce.ts";
import { TestShop } from "../shop.ts";

const SEED = Number(Deno.env.get("TILLHOUSE_SEED") ?? 18);
const ORDERS = 60;

const FORMATS = [
  ...WEB_SHOPS,
  ...SQUARE,
  ...AMAZON,
  ...EBAY,
  ...MARKETPLACES,
  ...PAYPAL,
  ...WOOCOMMERCE,
  ...ODOO,
  ...TOAST,
  ...TIENDANUBE,
  ...SAMPLES,
];

const FEEDS = await Promise.all(FORMATS.map(async (format, at) => ({
  format,
  feed: `${format.layouts.join("_and_")}_${at}`,
  orders: await randomShop(SEED, ORDERS, format.features),
})));

const FIGURES = `
  with sales as (
    select
      source_system,
      sum(net_amount) as net,
      sum(quantity) as units,
      sum(discount_amount) filter (where not is_return) as discounts
    from gold.fact_sales
    group by source_system
  ),
  charges as (
    select
      source_system,
      sum(amount) filter (where kind = 'shipping') as shipping,
      sum(amount) filter (where kind = 'tax') as tax,
      sum(amount) filter (where kind = 'tip') as tip,
      sum(amount) filter (where kind = 'gift_card') as gift_card
    from gold.fact_charges
    group by source_system
  )
  select
    source_system,
    units::int as units,
    (100 * coalesce(columns('^(net|discounts|shipping|tax|tip|gift_card)$'), 0))::double as "\\0"
  from sales
  left join charges using (source_system)`;

// The layouts of API replies have their cases in lib/sources/orders/records_test.ts.
Deno.test("every layout of an order export is exported here", () => {
  const declared = layouts().filter(({ dataset, refusal, lists }) =>
    dataset === "orders" && !refusal && !lists
  );
  assert.deepEqual(
    new Set(FEEDS.flatMap(({ format }) => format.layouts)),
    new Set(declared.map(({ name }) => name)),
  );
});

Deno.test(`a random shop (seed ${SEED}) gives its true figures in every layout`, async (t) => {
  // The settings name each feed, since they are meant to hold the same orders.
  const feeds = Object.fromEntries(
    FEEDS.map(({ feed, format }) => [feed, format.acceptsDoubts ? { layout: format.layouts[0] } : {}]),
  );
  using shop = new TestShop({ currency: "USD", orders: { feeds } });
  for (const { format, feed, orders } of FEEDS) {
    for (const [download, exported] of downloadsOf(orders).entries()) {
      for (const [at, rows] of format.tables(exported).entries()) {
        shop.drop({ [`orders/${feed}/${download}_${format.layouts[at]}.csv`]: csvOf(rows) });
      }
    }
  }
  const { arrived } = await shop.run();
  assert.deepEqual(arrived.filter(({ status }) => status !== "loaded"), []);

  await t.step("each file is recognised", async () => {
    const files = await shop.rows("select file, layout from silver.order_files");
    assert.equal(files.length, arrived.length);
    for (const { file, layout } of files) assert.equal(layout, file.match(/\/\d_(\w+)\.csv$/)[1]);
  });
  await t.step("no row is held back, and nothing is asked", async () => {
    assert.deepEqual(await shop.rows("select file, line, reasons from audit.quarantine limit 10"), []);
    assert.deepEqual(await shop.rows("select file, question from audit.questions"), []);
  });
  const found = await shop.rows(FIGURES);
  for (const { format, feed, orders } of FEEDS) {
    await t.step(feed, () => {
      const expected = trueFigures(orders, format);
      const figures = found.find(({ source_system }) => source_system === feed);
      assert.deepEqual(
        Object.fromEntries(Object.keys(expected).map((name) => [name, figures[name]])),
        expected,
      );
    });
  }
});
