-- One row per month with net sales in $currency. Sales without a readable date are left out.
select
  date_trunc('month', date) as month,
  sum(revenue) as net_sales
from gold.daily_sales
join gold.dim_date using (date_key)
where currency = $currency and date_key <> 19000101
group by date_trunc('month', date)
order by date_trunc('month', date)
