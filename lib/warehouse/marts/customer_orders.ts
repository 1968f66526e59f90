import { sql } from "../../engine/sql.ts";
import { bigint, date, integer, money, text } from "../../lake/columns.ts";
import { sameTotals } from "../../model/checks.ts";
import { model } from "../../model/model.ts";
import { UNKNOWN } from "../../sources/shapes.ts";
import { localTime } from "../all_sales.ts";
import { dimCountry } from "../dimensions/dim_country.ts";
import { dimCustomer } from "../dimensions/dim_customer.ts";
import { factSales } from "../facts/fact_sales.ts";

const knownSales = sql`(select * from ${factSales} as sales where customer_key <> ${UNKNOWN})`;
const boughtAt = sql`case when quantity > 0 and not is_date_error then sold_at end`;

export const customerOrders = model({
  name: "gold.customer_orders",
  grain: "One row per known customer with a sale or a return.",
  key: ["customer_key"],
  columns: {
    customer_key: text("The customer."),
    orders: bigint("Their orders, not counting those that only return goods."),
    lines: bigint("Their order lines, returns included."),
    reporting_amount: money("Their net sales in the workspace's currency, without those that have no rate."),
    first_order_on: date("The local day of their first order."),
    last_order_on: date("And of their last."),
  },
  checks: [sameTotals(["reporting_amount"], knownSales)],
  query: sql`
    select customer_key, count(distinct case when quantity > 0 then order_id end) as orders, count(*) as lines,
      sum(reporting_amount) as reporting_amount,
      ${localTime(sql`min(${boughtAt})`)} as first_order_on, ${
    localTime(sql`max(${boughtAt})`)
  } as last_order_on
    from ${knownSales} as sales group by customer_key`,
});

export const crossBorderShoppers = model({
  name: "gold.cross_border_shoppers",
  grain: "One row per customer who bought from more than one country.",
  key: ["customer_key"],
  columns: {
    customer_key: text("The customer."),
    source_system: text("Their source."),
    customer_id: text("Their id there."),
    countries: integer("How many countries they bought from."),
    country_names: text("Which, in alphabetical order."),
    orders: bigint("Their orders with a country."),
  },
  query: sql`
    with visits as (
      select customer_key, country_key, count(distinct order_id) as orders from ${knownSales} as sales
      where quantity > 0 and country_key <> ${UNKNOWN} group by customer_key, country_key
    ),
    shoppers as (
      select customer_key, count(*) as countries, sorted_list(country_name, ', ') as country_names, sum(orders) as orders
      from visits join ${dimCountry} as countries using (country_key) group by customer_key having count(*) > 1
    )
    select shoppers.*, customers.source_system, customers.customer_id
    from shoppers join ${dimCustomer} as customers using (customer_key)`,
});
