import { name, type Sql, sql, unionAll } from "../../engine/sql.ts";
import { bigint, money, text } from "../../lake/columns.ts";
import { sameTotals } from "../../model/checks.ts";
import { model } from "../../model/model.ts";
import { productLinks } from "../../sources/reference/product_links.ts";
import { erpProducts, shopProducts } from "../../sources/systems/catalog.ts";
import { CHANNELS } from "../dimensions/dim_channel.ts";
import { dimProduct } from "../dimensions/dim_product.ts";
import { REVENUE_CURRENCY } from "./sales_mart.ts";
import { productSales } from "./sales_marts.ts";

const byChannel = Object.keys(CHANNELS).map((channel) =>
  sql`select category, ${channel} as channel, currency, ${name(`${channel}_units`)} as units, ${
    name(`${channel}_revenue`)
  } as revenue
    from ${productSales} as products where ${name(`${channel}_lines`)} > 0`
);

export const categoryChannelSales = model({
  name: "gold.category_channel_sales",
  grain: "One row per category, channel and currency.",
  key: ["category", "channel", "currency"],
  columns: {
    category: text("The products' present category; Uncategorized if they have none."),
    channel: text("How they were sold."),
    currency: REVENUE_CURRENCY,
    units: bigint("Units sold less units returned."),
    revenue: money("Net sales."),
  },
  checks: [sameTotals(["units", "revenue"], productSales, ["currency"])],
  query: sql`
    select coalesce(category, 'Uncategorized') as category, channel, currency, sum(units) as units, sum(revenue) as revenue
    from (${unionAll(byChannel)}) as sales group by 1, 2, 3`,
});

export const outOfStock = model({
  name: "gold.out_of_stock",
  grain: "One row per product that is active in Magento, and of which Odoo has none.",
  key: ["product_key"],
  columns: {
    product_key: text("The product."),
    sku: text("Its SKU."),
    product_name: text("Its name."),
    category: text("Its category."),
    units_in_stock: bigint("0, or less if more was promised than there is."),
  },
  query: sql`select * from ${dimProduct} as products where is_active_magento and units_in_stock <= 0`,
});

const plain = (column: string): Sql => sql`lower(regex_replace(${name(column)}, '[^\pL\pN]', ''))`;

export const productMatchCandidates = model({
  name: "gold.product_match_candidates",
  grain: "One row per Magento product and Odoo product that share only their name, for a person to review.",
  key: ["magento_product_id", "odoo_product_id"],
  columns: {
    magento_sku: text("The SKU in Magento."),
    magento_product_id: text("The id there."),
    odoo_sku: text("The code in Odoo."),
    odoo_product_id: text("The id there."),
    product_name: text("Their name, as Magento spells it."),
  },
  query: sql`
    select shop.sku as magento_sku, shop.product_id as magento_product_id, erp.product_code as odoo_sku,
      erp.product_id as odoo_product_id, shop.name as product_name
    from ${shopProducts} as shop join ${erpProducts} as erp on ${plain("name")} = ${plain("product_name")}
    where erp.product_key not in (select product_key from ${shopProducts} as shop)
      and coalesce('sku:' || upper(erp.product_code), '') not in (select odoo_product from ${productLinks} as links)
      and 'id:' || erp.product_id not in (select odoo_product from ${productLinks} as links)`,
});
