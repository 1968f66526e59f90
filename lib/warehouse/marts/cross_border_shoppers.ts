import { sql } from "../../engine/sql.ts";
import { bigint, integer, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { UNKNOWN } from "../../sources/shapes.ts";
import { dimCountry } from "../dimensions/dim_country.ts";
import { dimCustomer } from "../dimensions/dim_customer.ts";
import { factSales } from "../facts/fact_sales.ts";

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
      select customer_key, country_key, count(distinct order_id) as orders from ${factSales} as sales
      where quantity > 0 and country_key <> ${UNKNOWN} group by customer_key, country_key
    ),
    shoppers as (
      select customer_key, count(*) as countries, sorted_list(country_name, ', ') as country_names, sum(orders) as orders
      from visits join ${dimCountry} as countries using (country_key)
      group by customer_key having count(*) > 1 and max(customer_key) <> ${UNKNOWN}
    )
    select shoppers.*, customers.source_system, customers.customer_id
    from shoppers join ${dimCustomer} as customers using (customer_key)`,
});
