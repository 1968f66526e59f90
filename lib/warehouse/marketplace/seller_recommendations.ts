import { sql } from "../../engine/sql.ts";
import { integer, money, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { sellerCatalog } from "../../sources/marketplace/contracts.ts";
import { ITEM_COLUMNS, marketplaceItems } from "./items.ts";

export const sellerRecommendations = model({
  name: "gold.seller_recommendations",
  grain: "One row per catalog seller and best seller that they do not list.",
  key: ["seller_id", "item_id"],
  columns: {
    seller_id: text("The seller."),
    seller_rank: integer("The item's place for this seller by expected revenue, ties by item_id."),
    ...ITEM_COLUMNS,
    expected_units_sold: money("Units ÷ sellers, to two places: a share of past sales, not a forecast."),
    expected_revenue: money("Units × market price ÷ sellers, to two places."),
  },
  // Every seller ranks the best sellers alike. So a seller's rank of one is its overall place, less the better
  // ones that they list, and the pairs of sellers and items are never sorted or held in memory.
  query: sql`
    with shares as (
      select *, divide(units, sellers, 2) as expected_units_sold, divide(times(market_price, units), sellers, 2) as expected_revenue
      from ${marketplaceItems} as items where is_best_seller
    ),
    best as (select *, row_number() over (order by expected_revenue desc, item_id) as place from shares),
    listed as (
      select seller_id, place from ${sellerCatalog} as listings join best using (item_id)
      union all select distinct seller_id, 0 from ${sellerCatalog} as listings
    ),
    gaps as (
      select seller_id, place as after_place, (row_number() over in_order) - 1 as listed_before,
        coalesce(lead(place) over in_order, (select count(*) + 1 from best)) as next_listed
      from listed window in_order as (partition by seller_id order by place)
    ),
    lacking as (select seller_id, listed_before, each_number(after_place + 1, next_listed) as place from gaps)
    select seller_id, lacking.place - listed_before as seller_rank, best.* from lacking join best on best.place = lacking.place`,
});
