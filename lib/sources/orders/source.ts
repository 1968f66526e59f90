import { type Sql, sql } from "../../engine/sql.ts";
import { latest } from "../latest.ts";
import { splitName } from "../person_name.ts";
import { asCountries, asCustomers, asProducts, asSales, sameNamed } from "../shapes.ts";
import { source } from "../source.ts";
import { orderLines } from "./lines.ts";
import { ordersSettings } from "./settings.ts";

// A feed may share its name with another source, so keys start with this source's.
const customerKey = sql`key_of('orders', source_system, customer_id)`;
const productKey = sql`key_of('orders', source_system, product_id)`;

const rows = asSales({
  sale_key: sql`key_of('orders', source_system, order_id, product_id, occurrence)`,
  channel: "online",
  customer_key: customerKey,
  product_key: productKey,
  delivery: sql`_delivery`,
  is_valid: sql`_warnings is null or _warnings = 'email_invalid'`,
  ...sameNamed(
    `source_system order_id sold_at country quantity unit_price gross_amount discount_amount net_amount
    currency payment_method order_status ship_city ship_state ship_postal_code is_email_valid`,
  ),
}, sql`from ${orderLines} as lines where is_sale`);

const customers = asCustomers({
  customer_key: customerKey,
  ...splitName(sql`customer_name`),
  ...sameNamed(`source_system customer_id email`),
}, sql`from ${latest(orderLines, ["source_system", "customer_id"], "sold_at")} as lines`);

// Write-offs and adjustments often carry a remark for a name and no price, so a real sale describes a product best.
const telling = sql`(
  select *, case when product_name is null then '0' when quantity > 0 and unit_price > 0 then '2' else '1' end ||
    cast(sold_at as string) as merit
  from ${orderLines} as lines)`;

const products = asProducts({
  product_key: productKey,
  current_price: sql`unit_price`,
  ...sameNamed(`source_system product_id sku product_name category brand currency`),
}, sql`from ${latest(telling, ["source_system", "product_id"], "merit")} as lines`);

const warningNote = (warning: string, words: string): Sql =>
  sql`select 'In ' || source_system || ', ' || count(*) || ${` of the lines ${words}`} as note
    from ${orderLines} as lines where contains(_warnings, ${warning}) group by source_system`;

/** Anyone's order export: one row per order line, with its own price. Each subfolder is a feed. */
export const orders = source({
  name: "orders",
  hasFeeds: true,
  contracts: [orderLines],
  settings: ordersSettings,
  sales: [{
    rows,
    lines: orderLines,
    inSilver: sql`select source_system, currency, is_sale, quantity, net_amount from ${orderLines} as lines`,
  }],
  customers: [{ rows: customers, from: [orderLines], key: customerKey }],
  products: [products],
  countries: [asCountries(sameNamed(`country`), sql`from ${orderLines} as lines`)],
  notes: [
    warningNote(
      "currency_sign_differs",
      "show another currency's sign than they are counted in. See the setting orders.currency.",
    ),
    warningNote(
      "total_differs",
      "have a total that is not quantity × price less discount. The price counts.",
    ),
  ],
  demo: async () => (await import("./demo.ts")).ordersDemo,
});
