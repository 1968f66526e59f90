-- One row per section of an order: its discount, its own charges, the tax inside its prices, its refund, and
-- by how much the file's totals differ from ours.
with whole_orders as (
  select
    source_system,
    order_number,
    use_number,
    max(goods) filter (where direction = 1) as goods_sold,
    sum(goods_net - order_discount) filter (where direction = 1) as sales_sold,
    sum(coalesce(nullif(line_shipping, 0), order_shipping)) filter (where direction = 1) as shipping_sold,
    sum(coalesce(nullif(line_tax, 0), order_tax)) filter (where direction = 1) as tax_sold,
    sum(coalesce(nullif(line_tips, 0), order_tip)) filter (where direction = 1) as tip_sold,
    sum(coalesce(nullif(line_gift_cards, 0), order_gift_cards)) filter (where direction = 1)
      as gift_cards_sold,
    sum(coalesce(nullif(line_fees, 0), order_fee)) filter (where direction = 1) as fee_sold,
    sum(items) filter (where direction = -1) as items_returned,
    bool_or(direction = -1 and line_count > 0) as has_return_rows
  from $sums
  where (source_system || order_number) in (
    select source_system || order_number from $sums where direction = -1
  )
  group by source_system, order_number, use_number
),

-- An order's charge counts only where its lines do not state that kind themselves. The lines of a
-- record state all the tax on their goods, so the rest is on its other charges.
charged as (
  select
    sums.*,
    goods_sold,
    shipping_sold,
    tax_sold,
    tip_sold,
    gift_cards_sold,
    fee_sold,
    case when is_bare_refund and direction = -1 then cast(
      least(
        divide(items, sales_sold + shipping_sold + tax_sold + tip_sold + gift_cards_sold + fee_sold, 10), 1
      ) as decimal(11, 10)
    ) end as refunded_share,
    coalesce(items_returned, 0) as items_returned,
    coalesce(has_return_rows, false) as has_return_rows,
    0.01 * greatest(line_count, 2) as tolerance,
    case when line_shipping = 0 then order_shipping else 0 end as listed_shipping,
    case
      when line_tax = 0 then order_tax
      when lines_state_tax and order_tax > line_tax then order_tax - line_tax
      else 0
    end as tax,
    case when line_tips = 0 then order_tip else 0 end as tip,
    case when line_gift_cards = 0 then order_gift_cards else 0 end as gift_cards,
    case when line_fees = 0 then order_fee else 0 end as fee,
    line_shipping + line_tax + line_tips + line_gift_cards + line_fees as line_charges,
    items - order_subtotal as above_subtotal
  from $sums as sums
  left join whole_orders using (source_system, order_number, use_number)
  where line_count > 0
),

-- Where no line has a price, the lines share what the order states.
valued as (
  select
    *,
    listed_shipping + tax + tip + gift_cards + fee + line_charges as charges,
    goods_net + listed_shipping + case when is_tax_included then 0 else tax end + tip + gift_cards + fee
      + line_charges - order_total as above_total,
    case
      when is_unpriced then coalesce(
        order_subtotal,
        order_row_value,
        order_total - listed_shipping - tax - tip - gift_cards - fee - line_charges
      )
      else 0
    end as unpriced_amount
  from charged
),

-- A stated discount may also count the lines' own discounts, and free shipping. Where the subtotal is after
-- discounts, it shows what really came off the goods. A total that shows a discount may instead lack
-- just the shipping, which was then free, or just the tax, which is then inside the prices.
discounted as (
  select
    *,
    least(goods + unpriced_amount, case
      when total_shows_discount and order_discount = 0 and direction = 1 and above_total > tolerance
        and above_total <> listed_shipping and not (may_include_tax and abs(above_total - tax) <= tolerance)
        then above_total
      when order_discount = 0 or is_paid_whole or lines_state_discounts then 0
      when is_unpriced and (order_subtotal is null or subtotal_is_discounted) then 0
      when direction = -1 and goods_sold > goods
        then prorate(order_discount, cast(goods as decimal(18, 4)), goods_sold, 2)
      when not subtotal_is_discounted
        then case
          when line_discounts > 0 and abs(order_total - goods_net - charges) <= tolerance then 0
          else order_discount
        end
      when above_subtotal + tip_lines = order_discount then order_discount
      when above_subtotal > 0 and above_subtotal <= order_discount then above_subtotal
      when above_subtotal <= 0
        and (
          order_discount - line_discounts <= order_shipping
          or order_total >= order_subtotal + order_shipping
        )
        then 0
      else order_discount
    end) as discount
  from valued
),

totalled as (
  select
    *,
    goods_net + unpriced_amount - discount as sales,
    goods_net + unpriced_amount - discount + charges as listed_total,
    case
      when total_shows_discount and above_total = listed_shipping then listed_shipping
      else greatest(least(order_discount - line_discounts - discount, listed_shipping), 0)
    end as unused_discount
  from discounted
),

shipped as (
  select
    *,
    case
      when abs(order_total - listed_total + unused_discount) <= tolerance
        or abs(order_total - listed_total + unused_discount + tax) <= tolerance then unused_discount
      else 0
    end as shipping_discount
  from totalled
),

taxed as (
  select
    *,
    listed_shipping - shipping_discount as shipping_with_tax,
    case
      when is_tax_included then tax
      when may_include_tax
        and abs(order_total - listed_total + shipping_discount + tax) < least(tolerance, tax) then tax
      else 0
    end as tax_inside
  from shipped
),

-- Tax inside the prices is on the shipping too, unless the rate shows that the goods alone bear it.
split as (
  select
    *,
    listed_total - shipping_discount - tax_inside as total,
    cast(case
      when tax_inside = 0 or sales <= 0 or lines_state_tax then 0
      when shipping_with_tax = 0 then tax_inside
      when abs(prorate(sales, tax_percent, 100 + tax_percent, 2) - tax_inside) <= tolerance then tax_inside
      else prorate(tax_inside, cast(sales as decimal(18, 4)), sales + shipping_with_tax, 2)
    end as decimal(18, 4)) as tax_in_goods,
    coalesce(order_subtotal, order_row_value) as stated_goods
  from taxed
),

-- Files differ in whether a subtotal holds tips and discounts, and a total charges and refunds. In an
-- exchange, both are less what was returned.
compared as (
  select
    *,
    least(
      abs(stated_goods - items + discount),
      abs(stated_goods - items + discount - tip_lines),
      abs(stated_goods - sales + tax_in_goods),
      abs(stated_goods - sales),
      abs(stated_goods - abs(sales - items_returned))
    ) <= tolerance as subtotal_agrees,
    least(abs(stated_goods - items), abs(stated_goods - items - line_discounts)) <= tolerance
      as subtotal_agrees_before_discounts,
    least(
      abs(order_total - total),
      abs(order_total - total + tax + line_tax),
      abs(order_total - total + order_refund),
      abs(order_total - sales),
      abs(order_total - abs(total - items_returned))
    ) <= tolerance as total_agrees
  from split
),

-- A refund that states only its total holds the same share of each charge as of the goods.
refunded as (
  select
    *,
    coalesce(cast(round(times(shipping_sold, refunded_share), 2) as decimal(18, 4)), 0) as shipping_back,
    coalesce(cast(round(times(tax_sold, refunded_share), 2) as decimal(18, 4)), 0) as tax_back,
    coalesce(cast(round(times(tip_sold, refunded_share), 2) as decimal(18, 4)), 0) as tip_back,
    coalesce(cast(round(times(gift_cards_sold, refunded_share), 2) as decimal(18, 4)), 0) as gift_cards_back,
    coalesce(cast(round(times(fee_sold, refunded_share), 2) as decimal(18, 4)), 0) as fee_back
  from compared
)

-- A sum is a wide decimal, which would slow every row that takes it, so amounts are cast to money here.
select
  source_system,
  order_number,
  section,
  first_position,
  has_lines,
  is_unpriced,
  cast(unpriced_amount as decimal(18, 4)) as unpriced_amount,
  cast(discount as decimal(18, 4)) as discount,
  cast(tax_in_goods + shipping_back + tax_back + tip_back + gift_cards_back + fee_back as decimal(18, 4))
    as charges_in_goods,
  cast(
    shipping_with_tax - least(tax_inside - tax_in_goods, shipping_with_tax) + shipping_back as decimal(18, 4)
  ) as shipping,
  cast(tax + tax_back as decimal(18, 4)) as tax,
  tip + tip_back as tip,
  gift_cards + gift_cards_back as gift_cards,
  fee + fee_back as fee,
  cast(sales - tax_in_goods as decimal(18, 4)) as net_sales,
  cast(line_shipping as decimal(18, 4)) as line_shipping,
  cast(line_tax as decimal(18, 4)) as line_tax,
  cast(line_tips as decimal(18, 4)) as line_tips,
  cast(line_gift_cards as decimal(18, 4)) as line_gift_cards,
  cast(line_fees as decimal(18, 4)) as line_fees,
  cast(coalesce(nullif(order_total, 0), total) as decimal(18, 4)) as total,
  direction = 1 and not has_return_rows as may_imply_returns,
  direction = 1 and has_return_rows and items_returned < items - discount - tolerance as is_partly_returned,
  has_line_refunds,
  has_line_refunds and order_refund > line_refunds + charges + tolerance and line_refunds > 0
    as has_unexplained_refund,
  order_refund as refund,
  tolerance,
  direction * case
    when is_unpriced or not has_lines or coalesce(stated_goods, order_total) is null then null
    when subtotal_agrees then 0
    -- A return's rows may repeat what the sale's rows state for the whole order.
    when direction = -1 and goods_sold is not null and not coalesce(total_agrees, false) then null
    when stated_goods is null or subtotal_agrees_before_discounts
      then case when total_agrees or order_total is null then 0 else order_total - total end
    when order_subtotal is null and total_agrees then 0
    else stated_goods - items + discount
  end as stated_difference
from refunded
