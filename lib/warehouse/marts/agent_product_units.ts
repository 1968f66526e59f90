import { type Part, type Sql, sql } from "../../engine/sql.ts";
import { bigint, text } from "../../lake/columns.ts";
import { sameTotals } from "../../model/checks.ts";
import { model } from "../../model/model.ts";
import { UNKNOWN } from "../../sources/shapes.ts";
import { dimProduct } from "../dimensions/dim_product.ts";
import { dimSalesAgent } from "../dimensions/dim_sales_agent.ts";
import { factSales } from "../facts/fact_sales.ts";

const soldByAgent = sql`agent_key <> ${UNKNOWN}`;

/** The units that each agent sold of each product name, among the sales that meet `period`. */
export function unitsByAgentAndProduct(period: Part): Sql {
  return sql`
    with units as (
      select agent_key, product_key, sum(quantity) as units from ${factSales} as sales
      where ${soldByAgent} and ${period} group by agent_key, product_key
    )
    select agent_key, agents.agent_name as sales_agent_name, products.product_name, sum(units) as total_sold_units
    from units
    join ${dimSalesAgent} as agents using (agent_key)
    join ${dimProduct} as products using (product_key)
    group by agent_key, agents.agent_name, products.product_name`;
}

export const agentProductUnits = model({
  name: "gold.agent_product_units",
  grain: "One row per sales agent and product name.",
  key: ["agent_key", "product_name"],
  columns: {
    agent_key: text("Identifies the agent; two agents may share a name."),
    sales_agent_name: text("Their name."),
    product_name: text("The product's latest name."),
    total_sold_units: bigint("Units sold, over all time."),
  },
  checks: [
    sameTotals(
      ["total_sold_units"],
      sql`(select quantity as total_sold_units from ${factSales} as sales where ${soldByAgent})`,
    ),
  ],
  query: unitsByAgentAndProduct(true),
});
