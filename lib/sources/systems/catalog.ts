/** Magento's and Odoo's products as one catalog. They are matched by SKU or by a person, and never by their ids. */
import { type Sql, sql } from "../../engine/sql.ts";
import { text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import * as magento from "../magento/tables.ts";
import { currentStock } from "../odoo/stock.ts";
import * as odoo from "../odoo/tables.ts";
import { productLinks } from "../reference/product_links.ts";
import { asProducts } from "../shapes.ts";
import { systemCurrency } from "./system.ts";

/** Products that only lines or stock name keep a key of their own, so their sales stay apart until they arrive. */
const mentioned = sql`
  select 'magento' as source_system, product_id from ${magento.items} as items
  union select 'odoo', product_id from ${odoo.items} as items
  union select 'odoo', product_id from ${odoo.stockReports} as reports`;

const productKeys = model({
  name: "silver.product_keys",
  grain: "One row per product of Magento or of Odoo.",
  key: ["source_system", "product_id"],
  columns: {
    source_system: text("magento or odoo."),
    product_id: text("Its id there."),
    product_key: text("Its row in gold.dim_product."),
  },
  query: sql`
    with listed as (
      select 'magento' as source_system, product_id, upper(sku) as sku from ${magento.products} as products
      union all select 'odoo', product_id, upper(product_code) from ${odoo.products} as products
    ),
    own as (
      select source_system, product_id, sku, coalesce(key_of('sku', sku), key_of(source_system, product_id)) as product_key
      from listed full join (${mentioned}) as mentioned using (source_system, product_id) where product_id is not null
    ),
    known_as as (
      select *, 'sku:' || sku as alias from own union all select *, 'id:' || product_id from own
    ),
    linked as (
      select theirs.product_id, min(ours.product_key) as product_key from ${productLinks} as links
      join known_as as ours on ours.source_system = 'magento' and ours.alias = links.magento_product
      join known_as as theirs on theirs.source_system = 'odoo' and theirs.alias = links.odoo_product
      group by theirs.product_id
    )
    select source_system, own.product_id, coalesce(linked.product_key, own.product_key) as product_key
    from own left join linked on source_system = 'odoo' and linked.product_id = own.product_id`,
});

export const productKeyOf = (system: string): Sql =>
  sql`(select product_id, product_key from ${productKeys} as product_keys where source_system = ${system})`;

/** One system's product for each key. Should it have several, an active one goes first, then the lowest id. */
const chosen = (system: string, products: Sql): Sql =>
  sql`(select * from (
    select *, row_number() over (partition by product_key order by is_active desc nulls last, length(product_id), product_id) as preference
    from ${productKeyOf(system)} as product_keys left join ${products} as products using (product_id)
  ) as ranked where preference = 1)`;

export const shopProducts: Sql = chosen("magento", sql`${magento.products}`);
export const erpProducts: Sql = chosen("odoo", sql`${odoo.products}`);

const stock = sql`(
  select product_key, sum(coalesce(available_quantity, quantity)) as units
  from ${currentStock} as stock join ${
  productKeyOf("odoo")
} as product_keys using (product_id) group by product_key)`;

/** Where both systems know a product, Magento describes it. */
export const catalog: Sql = asProducts(
  {
    product_key: sql`product_key`,
    source_system: sql`case when shop.product_id is null then 'odoo' else 'magento' end`,
    product_id: sql`coalesce(shop.product_id, erp.product_id)`,
    sku: sql`upper(coalesce(shop.sku, erp.product_code))`,
    product_name: sql`coalesce(shop.name, erp.product_name)`,
    category: sql`coalesce(categories.category_name, erp.category)`,
    subcategory: sql`subcategories.subcategory_name`,
    brand: sql`shop.brand`,
    current_price: sql`coalesce(shop.price, erp.list_price)`,
    currency: sql`case when shop.price is null then ${systemCurrency("odoo")} else ${
      systemCurrency("magento")
    } end`,
    cost: sql`coalesce(shop.cost, case when shop.price is null or ${systemCurrency("odoo")} = ${
      systemCurrency("magento")
    } then erp.standard_price end)`,
    product_type: sql`erp.product_type`,
    units_in_stock: sql`coalesce(stock.units,
    case when lower(erp.product_type) in ('stockable', 'product') and (select count(*) from ${odoo.stockReports} as reports) > 0 then 0 end)`,
    is_active_magento: sql`shop.is_active`,
    is_active_odoo: sql`erp.is_active`,
  },
  sql`from ${shopProducts} as shop full join ${erpProducts} as erp using (product_key)
  left join ${stock} as stock using (product_key)
  left join ${magento.categories} as categories on categories.category_id = shop.category_id
  left join ${magento.subcategories} as subcategories on subcategories.subcategory_id = shop.subcategory_id`,
);
