-- One row per branch, for the 20 with the highest net sales in $currency.
select
  concat_ws(', ', 'Branch ' || branch_id, location) as branch,
  revenue as net_sales
from gold.branch_sales
where branch_id is not null and currency = $currency
order by revenue desc
limit 20
