/*
name: staging.marketplace_sales
grain: >-
  One row per delivered row of marketplace sales that counts, ours and our competitors'. Where feeds restate
  running totals, only the latest row of each item and seller does.
columns:
  item_id text: The item.
  units_sold bigint: Its units.
  competitor_id text: Who sold them; null for our own sales.
  marketplace_price money: That competitor's price.
*/
with ours as (
  select
    item_id,
    units_sold
  from silver.marketplace_company_sales
  where not $marketplace.latest_only
  union all
  select
    item_id,
    units_sold
  from latest_rows(silver.marketplace_company_sales, sale_date, item_id) as latest
  where $marketplace.latest_only
),

theirs as (
  select
    item_id,
    units_sold,
    seller_id,
    marketplace_price
  from silver.marketplace_competitor_sales
  where not $marketplace.latest_only
  union all
  select
    item_id,
    units_sold,
    seller_id,
    marketplace_price
  from latest_rows(silver.marketplace_competitor_sales, sale_date, seller_id, item_id) as latest
  where $marketplace.latest_only
)

select
  item_id,
  units_sold,
  seller_id as competitor_id,
  marketplace_price
from theirs
union all
select
  item_id,
  units_sold,
  null,
  null
from ours
