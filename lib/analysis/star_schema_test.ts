import assert from "node:assert/strict";
import { TestShop } from "../../testing/shop.ts";
import { referencesOf } from "./star_schema.ts";

async function defaultContext() {
  using shop = new TestShop();
  const { workspace, asOf } = await shop.session();
  return { settings: workspace.settings, asOf };
}

Deno.test("the sales refer to nine dimensions", async () => {
  const references = referencesOf("gold.fact_sales", await defaultContext());
  assert.deepEqual(references.map(({ column, dimension, key }) => [column, dimension, key]), [
    ["date_key", "gold.dim_date", "date_key"],
    ["time_key", "gold.dim_time", "time_key"],
    ["channel_key", "gold.dim_channel", "channel_key"],
    ["customer_key", "gold.dim_customer", "customer_key"],
    ["product_key", "gold.dim_product", "product_key"],
    ["agent_key", "gold.dim_sales_agent", "agent_key"],
    ["branch_key", "gold.dim_branch", "branch_key"],
    ["country_key", "gold.dim_country", "country_key"],
    ["audit_key", "gold.dim_audit", "audit_key"],
  ]);
});

Deno.test("a mistyped fact table is answered with the nearest", async () => {
  const context = await defaultContext();
  assert.throws(() => referencesOf("gold.fact_sale", context), /Did you mean gold\.fact_sales\?/);
});
