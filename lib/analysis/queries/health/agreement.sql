-- One row per file that states its own totals, and currency. Those with the most differences come first.
select
  file,
  orders_compared,
  orders_agreeing,
  orders_compared - orders_agreeing as orders_differing,
  currency,
  difference
from audit.agreement
order by orders_differing desc, orders_compared desc, file, currency
