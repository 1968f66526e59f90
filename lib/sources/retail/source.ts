import { sql } from "../../engine/sql.ts";
import { latest } from "../latest.ts";
import { asCustomers, asProducts, asSales, sameNamed } from "../shapes.ts";
import { source } from "../source.ts";
import { agents } from "./agents.ts";
import { branches } from "./branches.ts";
import { sales } from "./sales.ts";
import { retailCurrency, retailSettings } from "./settings.ts";

const customerKey = sql`key_of('retail', customer_id)`;

const rows = asSales({
  sale_key: sql`key_of('retail', transaction_id)`,
  source_system: "retail",
  order_id: sql`transaction_id`,
  is_only_line: true,
  customer_key: customerKey,
  product_key: sql`key_of('retail', product_id)`,
  agent_key: sql`key_of('retail', agent_id)`,
  branch_key: sql`key_of('retail', branch_id)`,
  quantity: sql`units`,
  discount_amount: sql`gross_amount - net_amount`,
  currency: retailCurrency,
  delivery: sql`_delivery`,
  is_valid: sql`_warnings is null or _warnings = 'email_invalid'`,
  ...sameNamed(`channel sold_at unit_price gross_amount net_amount offer
    payment_method ship_city ship_state ship_postal_code is_email_valid`),
}, sql`from ${sales} as sales`);

// Customers and products have no files of their own, so each is as its latest sale shows it.
const customers = asCustomers({
  customer_key: customerKey,
  source_system: "retail",
  ...sameNamed(`customer_id first_name last_name email`),
}, sql`from ${latest(sales, ["customer_id"], "sold_at")} as sales`);

const products = asProducts({
  product_key: sql`key_of('retail', product_id)`,
  source_system: "retail",
  current_price: sql`unit_price`,
  currency: retailCurrency,
  ...sameNamed(`product_id product_name category`),
}, sql`from ${latest(sales, ["product_id"], "sold_at")} as sales`);

/** A chain's hourly files: its branches, its sales agents, and its sales in branches and online. */
export const retail = source({
  name: "retail",
  contracts: [branches, agents, sales],
  settings: retailSettings,
  sales: [{
    rows,
    lines: sales,
    inSilver: sql`select 'retail', ${retailCurrency}, true, units, net_amount from ${sales} as sales`,
  }],
  customers: [{ rows: customers, from: [sales], key: customerKey }],
  products: [products],
  demo: async () => (await import("./demo.ts")).retailDemo,
});
