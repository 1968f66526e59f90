-- Numbers the rows of each product that an order number has more than once. A row that is held back keeps its
-- number, so that no sale's key changes when it is corrected.
with repeated_products as (
  select quick_hash(source_system, order_number, product_id) as product_hash
  from $members
  group by quick_hash(source_system, order_number, product_id)
  having count(*) > 1
)

select
  _batch,
  _line,
  dense_rank() over (
    partition by source_system, order_number, product_id
    -- The key of a row of no order is a hash, which differs with the files that are read together.
    order by
      case when side = 'ignored' then position_of(_batch, _line) else 0 end,
      thread_batch, side <> 'sale', thread, line_key, line_place
  ) as occurrence
from $members
where fate in ('loaded', 'quarantined')
  and quick_hash(source_system, order_number, product_id) in (select product_hash from repeated_products)
