-- One row per currency in which there are sales without an exchange rate to $currency.
select
  currency,
  sum(lines) as order_lines,
  sum(revenue) as net_sales
from gold.daily_sales
where currency <> $currency
group by currency
order by currency
