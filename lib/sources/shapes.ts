/** The shapes in which every source hands its rows to the star schema. A column that it lacks is null. */
import { name, type Part, raw, type Sql, sql } from "../engine/sql.ts";
import { bigint, flag, integer, money, text, timestamp } from "../lake/columns.ts";
import type { Column, TableSpec } from "../lake/table.ts";

/** The key, and the `source_system`, of each dimension's unknown member. */
export const UNKNOWN = "unknown";

type Select<Columns> = (values: Partial<Record<keyof Columns, Part>>, from?: Sql) => Sql;

/** Gives a function that selects every column of the shape, in order and typed, from those that a source has. */
export function shape<Columns extends Record<string, Column>>(columns: Columns): Select<Columns> {
  return (values, from = sql``) => {
    const stranger = Object.keys(values).find((column) => !Object.hasOwn(columns, column));
    if (stranger) {
      throw new TypeError(
        `Expected one of the columns ${Object.keys(columns).join(", ")}, found ${stranger}.`,
      );
    }
    const typed = Object.entries(columns).map(([column, { type }]) =>
      sql`cast(${values[column] ?? null} as ${raw(type)}) as ${name(column)}`
    );
    return sql`select ${typed} ${from}`;
  };
}

/** The values of a shape's columns that a source has under the same names, which are separated by white space. */
export const sameNamed = (columns: string): Record<string, Sql> =>
  Object.fromEntries(columns.split(/\s+/).map((column) => [column, name(column)]));

/** What `gold.fact_sales` takes over from a source as it is. */
export const SALE_COLUMNS = {
  sale_key: text("Identifies the line: its source and its key there."),
  source_system: text("The source, or the feed, that it came from."),
  channel: text("branch, online or b2b."),
  order_id: text("The order's number in its source."),
  is_only_line: flag("True where the source's orders never have a second line; else null."),
  sold_at: timestamp("When it was sold, in UTC. A sale with only a date has that day's local midnight."),
  quantity: bigint("Units sold; negative for a return."),
  unit_price: money("The price of one unit, before discounts."),
  gross_amount: money("The line's value before discounts."),
  discount_amount: money("What offers and discounts took off."),
  net_amount: money("What was paid for the line: gross less discount, without shipping."),
  currency: text("The currency of the price and these three amounts."),
  offer: integer("The offer redeemed, 1 to 5; null for none."),
  payment_method: text("As the source names it."),
  order_status: text("As the source names it."),
  ship_city: text("Where it was sent."),
  ship_state: text("The state or province."),
  ship_postal_code: text("The postal code, as text."),
};

const SALE_LINKS = {
  country: text("The buyer's country, in any spelling; null for none."),
  customer_key: text("Null for no customer."),
  product_key: text("Null for no product."),
  agent_key: text("Null for no agent."),
  branch_key: text("Null for no branch."),
  is_date_error: flag("Whether the date could not be read; null means false."),
  delivery: text("The delivery that brought the line."),
  is_valid: flag("Whether it loaded without a warning, its e-mail address aside."),
  is_email_valid: flag("Null when there is no address."),
};

export const asSales: Select<typeof SALE_COLUMNS & typeof SALE_LINKS> = shape({
  ...SALE_COLUMNS,
  ...SALE_LINKS,
});

export interface SalesFeed {
  /** The real sales and returns, from `asSales`. */
  rows: Part;
  /** The silver table of which each row gives at most one sale. */
  lines: TableSpec;
  /**
   * Every line in silver, read without the joins of `rows`, for gold to be reconciled with:
   * `source_system, currency, is_sale, quantity, net_amount`, in this order.
   */
  inSilver: Part;
}

export const CUSTOMER_COLUMNS = {
  customer_key: text("Identifies the customer: their source and their id there."),
  source_system: text("The source, or the feed, that knows them."),
  customer_id: text("Their id in that source."),
  first_name: text("As last delivered."),
  last_name: text("As last delivered."),
  email: text("As last delivered, without junk after its ending."),
  country: text("Their country, in any spelling."),
  registered_at: timestamp("When the source first knew them, in UTC."),
};

export const asCustomers: Select<typeof CUSTOMER_COLUMNS> = shape(CUSTOMER_COLUMNS);

export interface CustomerFeed {
  /** The customers, from `asCustomers`. */
  rows: Part;
  /** The tables that `rows` reads. Each of their rows bears on one customer at most. */
  from: readonly TableSpec[];
  /** That customer's key, over a row of any of them. */
  key: Part;
}

const COUNTRY_COLUMNS = {
  country: text("A country that the source names, in any spelling."),
  continent: text("Its continent, if the source says."),
};

export const asCountries: Select<typeof COUNTRY_COLUMNS> = shape(COUNTRY_COLUMNS);

export const PRODUCT_COLUMNS = {
  product_key: text(
    "Identifies the product: its source and its id there, or the SKU that Magento and Odoo share.",
  ),
  source_system: text("The source, or the feed, that knows it."),
  product_id: text("Its id in that source."),
  sku: text("Its stock keeping unit; null if the source has none."),
  product_name: text("Its latest name."),
  category: text("Its latest category."),
  brand: text("Its brand."),
  current_price: money("Its latest price."),
  currency: text("The currency of that price, and of the cost."),
  subcategory: text("Its subcategory in Magento."),
  cost: money("What it costs the shop."),
  product_type: text("Its type in Odoo."),
  units_in_stock: bigint(
    "Units in all warehouses: the available quantity where that is delivered. Null if not known.",
  ),
  is_active_magento: flag("Whether it is active in Magento; null if it is not there."),
  is_active_odoo: flag("Whether it is active in Odoo; null if it is not there."),
};

export const PRODUCT_VERSION_COLUMNS = {
  product_key: text("The product."),
  product_name: text("Its name then."),
  unit_price: money("Its price then."),
  currency: text("The currency of that price."),
  valid_from: timestamp("The version's first moment, in UTC."),
  valid_to: timestamp("The next version's first moment; null for the current one."),
};

export const asProductVersions: Select<typeof PRODUCT_VERSION_COLUMNS> = shape(PRODUCT_VERSION_COLUMNS);

export const asProducts: Select<typeof PRODUCT_COLUMNS> = shape(PRODUCT_COLUMNS);
