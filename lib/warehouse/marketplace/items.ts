import { type Context, name, names, type Sql, sql } from "../../engine/sql.ts";
import { bigint, flag, integer, money, text } from "../../lake/columns.ts";
import { sameTotals } from "../../model/checks.ts";
import type { Contract } from "../../model/contract/contract.ts";
import { model } from "../../model/model.ts";
import { latest } from "../../sources/latest.ts";
import { companySales, competitorSales, sellerCatalog } from "../../sources/marketplace/contracts.ts";
import { marketplaceOf } from "../../sources/marketplace/settings.ts";

/** The sales rows that count: all, or the latest for each key apart from its date. */
const counted = (sales: Contract) => (context: Context): Sql =>
  marketplaceOf(context).latest_only ? latest(sales, sales.key.slice(0, -1), "sale_date") : sql`${sales}`;

/** Each item's most frequent value of a catalog column; of equals, the first in the alphabet. */
const commonest = (column: string): Sql =>
  sql`(select ${names(["item_id", column])} from (
    select item_id, ${name(column)},
      row_number() over (partition by item_id order by count(*) desc, lower(${name(column)}), ${
    name(column)
  }) as place
    from ${sellerCatalog} as listings group by item_id, ${name(column)}
  ) as ranked where place = 1)`;

export const ITEM_COLUMNS = {
  item_id: text("The item."),
  item_name: text("Its most frequent name in the catalog; Unknown if it has no valid listing."),
  category: text("Its most frequent category; Uncategorized if it has no valid listing."),
  market_price: money("The mean of its non-zero competitor prices, else of its catalog prices, in cents."),
  company_units: bigint("Units that we sold."),
  competitor_units: bigint("Units that competitors sold."),
  units: bigint("The two together."),
  sellers: integer("Its catalog sellers plus its competitor sellers; at least 1."),
  category_rank: integer("Its place by units in its category, ties by item_id."),
};

export const marketplaceItems = model({
  name: "gold.marketplace_items",
  grain: "One row per item that is listed or sold on the marketplace.",
  key: ["item_id"],
  columns: {
    ...ITEM_COLUMNS,
    left_out: text("Why it cannot be recommended: no_units, no_price or too_large. Null if it can."),
    is_best_seller: flag("Whether it is among the first of its category."),
  },
  checks: [sameTotals(
    ["units"],
    sql`(select units_sold as units from ${counted(companySales)} as ours union all select units_sold from ${
      counted(competitorSales)
    } as theirs)`,
  )],
  query: sql`
    with ours as (select item_id, sum(units_sold) as company_units from ${
    counted(companySales)
  } as sales group by item_id),
    theirs as (
      select item_id, sum(units_sold) as competitor_units, count(distinct seller_id) as rivals,
        divide(sum(marketplace_price), count(nullif(marketplace_price, 0)), 2) as rival_price
      from ${counted(competitorSales)} as sales group by item_id
    ),
    listed as (
      select item_id, count(*) as listings, divide(sum(marketplace_price), count(*), 2) as listed_price
      from ${sellerCatalog} as listings group by item_id
    ),
    items as (
      select item_id, coalesce(item_name, 'Unknown') as item_name, coalesce(category, 'Uncategorized') as category,
        coalesce(rival_price, listed_price) as market_price,
        coalesce(company_units, 0) as company_units, coalesce(competitor_units, 0) as competitor_units,
        coalesce(company_units, 0) + coalesce(competitor_units, 0) as units,
        greatest(1, coalesce(listings, 0) + coalesce(rivals, 0)) as sellers
      from ours full join theirs using (item_id) full join listed using (item_id)
      left join ${commonest("item_name")} as item_names using (item_id)
      left join ${commonest("category")} as categories using (item_id)
    ),
    judged as (
      select *, case when units = 0 then 'no_units' when market_price is null then 'no_price'
        when cast(units as double) * greatest(market_price, 1) / sellers >= 9e13 then 'too_large' end as left_out
      from items
    ),
    ranked as (
      select *, case when left_out is null
        then row_number() over (partition by category, left_out order by units desc, item_id) end as category_rank
      from judged
    )
    select *, coalesce(category_rank <= ${(context: Context) =>
    marketplaceOf(context).best_sellers_per_category}, false) as is_best_seller
    from ranked`,
});
