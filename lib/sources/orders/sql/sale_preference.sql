/*
macro: sale_preference()
about: >-
  How well an order line describes its product, as a number: a real sale best, then any line with a name, and
  among those the latest.
*/
(
  case when product_name is null then 0 when quantity > 0 and unit_price > 0 then 2 else 1 end * 100000000000
  + seconds_between(cast('1900-01-01' as timestamp), sold_at)
)
