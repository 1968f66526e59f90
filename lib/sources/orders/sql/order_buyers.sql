/*
name: silver.order_buyers
grain: One row per file and buyer, and name and address that their order lines in it give together.
key: [_batch, source_system, customer_id, customer_name, email]
columns:
  like silver.order_lines: [_batch]
  source_system text: The feed.
  customer_id text: The buyer's id, or else their address, or else their name.
  customer_name text: The name on those lines, if any.
  email text: The address on them, if any.
  last_sold_at timestamp: The time of the latest of them, in UTC.
  last_position bigint: A number that grows with the file and the line of the last one delivered.
update:
  method: by_key
  key: _batch
  follows: [silver.order_lines]
*/
select
  _batch,
  source_system,
  customer_id,
  customer_name,
  email,
  max(sold_at) as last_sold_at,
  max(position_of(_batch, _line)) as last_position
from silver.order_lines
where customer_id is not null and row_kind <> 'ignored'
group by _batch, source_system, customer_id, customer_name, email
