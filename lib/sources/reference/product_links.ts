import { sql } from "../../engine/sql.ts";
import { text } from "../../lake/columns.ts";
import { contract } from "../../model/contract/contract.ts";
import { id, quarantine } from "../../model/contract/spec.ts";

export const productLinks = contract({
  source: "reference",
  dataset: "product_links",
  files: /link/i,
  name: "silver.product_links",
  grain:
    "One row per Odoo product that a person has said to be a Magento product, or, with a blank, not to be.",
  key: ["odoo_product"],
  needsOneOf: [["magento_sku", "magento_product_id"], ["odoo_sku", "odoo_product_id"]],
  inputs: {
    magento_sku: id("The product's SKU in Magento."),
    magento_product_id: id("Or its id there."),
    odoo_sku: id("Its code in Odoo.", { headers: ["odoo_product_code", "odoo_code"] }),
    odoo_product_id: id("Or its id there."),
  },
  derived: [{
    odoo_product: text("Names the Odoo product.", {
      as: sql`coalesce('sku:' || upper(odoo_sku), 'id:' || odoo_product_id)`,
    }),
    magento_product: text("Names the Magento product.", {
      as: sql`coalesce('sku:' || upper(magento_sku), 'id:' || magento_product_id)`,
    }),
  }],
  rules: { missing_odoo_product: quarantine(sql`odoo_product is null`) },
});
