-- Gives each row the day and the buyer of its order, and adds the faults that only the order's other rows
-- show.
with delivered as (
  select
    *,
    _replaced or coalesce(is_outdated, false) as is_replaced
  from $rows as delivered
  left join $outdated as outdated using (_batch, _line)
),

in_file as (
  select
    source_system,
    order_number,
    _origin,
    min(_batch) as file_batch,
    min_by(sold_at, _origin_line) filter (where is_usable and sold_at is not null) as first_sold_at,
    min_by(sold_on, _origin_line) filter (where is_usable and sold_at is not null) as first_sold_on,
    min_by(customer_id, _origin_line) filter (where is_usable and customer_id is not null) as first_buyer,
    bool_or(is_order_garbled and not is_replaced) as is_garbled,
    bool_or(coalesce(order_subtotal, order_total) is not null) as states_amount
  from (
    select
      *,
      not (is_replaced or is_malformed) as is_usable
    from delivered
  ) as flagged
  group by source_system, order_number, _origin
),

order_rows as (
  select
    source_system,
    order_number,
    max_by(sold_at, position_of(_batch, _line)) as order_sold_at,
    max_by(sold_on, position_of(_batch, _line)) as order_sold_on,
    max_by(customer_id, position_of(_batch, _line)) as order_buyer,
    bool_or(coalesce(value, order_subtotal, order_total) is not null) as order_states_amount
  from delivered
  where row_kind = 'order' and _faults = '' and not is_replaced and sold_at is not null
  group by source_system, order_number
),

ignored_rows as (
  select
    _batch,
    _line,
    $content as content
  from $rows
  where row_kind = 'ignored'
),

price_list as (
  select
    source_system,
    sku as product_id,
    unit_price as list_price
  from $products as products
)

select
  _batch,
  _line,
  _origin,
  _origin_line,
  _repeat,
  is_replaced as _replaced,
  source_system,
  order_number,
  coalesce(file_batch, _batch) as file_batch,
  repeated_orders,
  order_key,
  refund_id,
  value,
  case when lacks_price then list_price end as list_price,
  case
    when row_kind = 'ignored' then 'ignored'
    when is_return then 'return'
    when row_kind = 'order' then 'order'
    else 'sale'
  end as side,
  case when row_kind = 'ignored' then content else coalesce(product_id, '') end as line_key,
  coalesce(sold_at, first_sold_at, order_sold_at) as order_time,
  coalesce(sold_on, first_sold_on, order_sold_on) as order_day,
  coalesce(
    customer_id,
    case when sold_on is null or sold_on = first_sold_on then first_buyer end,
    order_buyer
  ) as buyer,
  case
    when row_kind = 'ignored' then ''
    when is_malformed then _faults
    else concat_ws(
      ', ',
      case
        when is_date_blank and lacks_date is not true and coalesce(first_sold_at, order_sold_at) is null
          then 'missing_sold_at'
      end,
      nullif(_faults, ''),
      case when is_garbled then 'order_unreadable' end
    )
  end as _faults,
  case
    when order_number is null and order_key is not null and refund_id is not null then 'unknown_order'
    when row_kind = 'ignored' or is_malformed or order_number is null then ''
    when lacks_date and order_sold_at is null then 'unknown_order'
    when lacks_price and row_kind <> 'order' and list_price is null
      and not (states_amount or coalesce(order_states_amount, false)) then 'unknown_price'
    else ''
  end as _waits
from delivered
left join in_file using (source_system, order_number, _origin)
left join order_rows using (source_system, order_number)
left join ignored_rows using (_batch, _line)
left join price_list using (source_system, product_id)
