/*
macro: count_orders(order)
about: >-
  An aggregate over rows of gold.fact_sales: their orders, without those that only return goods. The argument
  tells orders apart. Where a source's orders never have a second line, the costly distinct count is spared.
*/
(
  count(*) filter (where quantity > 0 and is_only_line)
  + count(distinct $order) filter (where quantity > 0 and is_only_line is null)
)
