/*
macro: headline_measures()
about: The aggregates over rows of gold.fact_sales that gold.headlines gives for each period.
*/
sum(reporting_amount) as net_sales,
count(*) as lines,
sum(quantity) as units,
count_orders((source_system, order_id, order_repeat)) as orders,
coalesce(-sum(reporting_amount) filter (where is_return), 0) as returns
