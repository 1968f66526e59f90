import { sql } from "../../engine/sql.ts";
import { bigint, money, text } from "../../lake/columns.ts";
import { sameTotals } from "../../model/checks.ts";
import { model } from "../../model/model.ts";
import { dimCountry } from "../dimensions/dim_country.ts";
import { REVENUE_CURRENCY, salesMart } from "./sales_mart.ts";
import { dailySales } from "./sales_marts.ts";

const countrySales = salesMart({
  name: "gold.country_sales",
  per: "country; sales without one fall to the unknown country",
  by: ["country_key"],
  describe: { from: dimCountry, columns: ["country_name", "iso_code", "region", "continent"] },
  withOrders: true,
  agreesWith: dailySales,
});

export const regionSales = model({
  name: "gold.region_sales",
  grain: "One row per region of the world, and currency.",
  key: ["continent", "region", "currency"],
  columns: {
    continent: text("Null where the country is not known."),
    region: text("Such as Western Europe."),
    currency: REVENUE_CURRENCY,
    orders: bigint("Orders, added up over its countries."),
    units: bigint("Units sold less units returned."),
    revenue: money("Net sales."),
  },
  checks: [sameTotals(["units", "revenue"], countrySales, ["currency"])],
  query: sql`
    select continent, region, currency, sum(orders) as orders, sum(units) as units, sum(revenue) as revenue
    from ${countrySales} as countries group by continent, region, currency`,
});
