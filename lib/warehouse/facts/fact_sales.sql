/*
grain: One row per order line that was really sold or returned, from every source.
key: [sale_key]
partition: { column: sold_at, by: month }
columns:
  sale_key text: "Identifies the line: its source and its key there."
  source_system text: The source, or the feed, that it came from.
  channel text: branch, online or b2b.
  order_id text: The order's number in its source.
  is_only_line boolean: True where the source's orders never have a second line; else null.
  sold_at timestamp: When it was sold, in UTC. A sale with only a date has that day's local midnight.
  quantity bigint: Units sold; negative for a return.
  unit_price money: The price of one unit, before discounts.
  gross_amount money: The line's value before discounts.
  discount_amount money: What offers and discounts took off.
  net_amount money: "What was paid for the line: gross less discount, without shipping."
  currency text: The currency of the price and these three amounts.
  offer integer: The offer redeemed, 1 to 5; null for none.
  payment_method text: As the source names it.
  order_status text: As the source names it.
  ship_city text: Where it was sent.
  ship_state text: The state or province.
  ship_postal_code text: The postal code, as text.
  reporting_amount money: The net amount in the workspace's currency; null where no rate is known.
  is_return boolean: Whether it takes goods or money back. A refund that names no lines has no units.
  is_date_error boolean: Whether the date could not be read. Such a sale is dated 1900-01-01.
  date_key integer references gold.dim_date: The day as yyyymmdd, in the workspace's time zone.
  time_key integer references gold.dim_time: The time as hhmm, in that zone.
  channel_key text references gold.dim_channel: How it was sold.
  customer_key text references gold.dim_customer: Who bought it.
  product_key text references gold.dim_product: What was sold.
  agent_key text references gold.dim_sales_agent: Who sold it.
  branch_key text references gold.dim_branch: Where it was sold.
  country_key text references gold.dim_country: The buyer's country.
  audit_key text references gold.dim_audit: Which file and run it came from.
  exact_quantity decimal(18,6): The units with their fraction, which quantity rounds away from zero.
  order_repeat integer: 2 or more for a later order that has an earlier one's number; else null.
  cost_amount money: >-
    What the goods cost the shop, in the workspace's currency; negative for a return. Null where the cost or
    its rate is not known.
  margin_amount money: The reporting amount less the cost; null where either is not known.
checks:
  - claim: net = gross - discount
    every_row: net_amount = gross_amount - discount_amount
update:
  method: by_row
  follows: [staging.sales]
  looks_up:
    gold.fx_rates:
      equal: { currency: currency }
      at_most: { date: "case when is_date_error then cast('9999-12-31' as timestamp) else sold_at end" }
    gold.product_costs:
      equal: { product_key: "coalesce(product_key, 'unknown')" }
    gold.cost_rates:
      equal: {}
      at_most: { date: "case when is_date_error then cast('9999-12-31' as timestamp) else sold_at end" }
    gold.country_names:
      equal: { spelling: country }
*/
with converted_sales as (
  select
    *,
    from_utc(sold_at, $timezone) as local_time,
    coalesce(own_reporting_amount, in_reporting_currency(net_amount)) as reporting_amount,
    coalesce(exact_quantity, try_cast(quantity as decimal(18, 6))) as units
  from with_rates(staging.sales, sold_at, is_date_error) as rated
),

sales as (
  select
    *,
    case when is_date_error then cast('1900-01-01' as date) else cast(local_time as date) end as day
  from converted_sales
)

select
  sale_key,
  source_system,
  channel,
  order_id,
  is_only_line,
  sold_at,
  quantity,
  unit_price,
  gross_amount,
  discount_amount,
  net_amount,
  currency,
  offer,
  payment_method,
  order_status,
  ship_city,
  ship_state,
  ship_postal_code,
  reporting_amount,
  coalesce(is_return, quantity < 0) as is_return,
  coalesce(is_date_error, false) as is_date_error,
  case when is_date_error then 19000101 else date_key_of(local_time) end as date_key,
  case when is_date_error then -1 else time_key_of(local_time) end as time_key,
  channel as channel_key,
  coalesce(customer_key, 'unknown') as customer_key,
  coalesce(product_key, 'unknown') as product_key,
  coalesce(agent_key, 'unknown') as agent_key,
  coalesce(branch_key, 'unknown') as branch_key,
  coalesce(countries.country_key, 'unknown') as country_key,
  audit_key_of(delivery, is_valid, is_email_valid) as audit_key,
  units as exact_quantity,
  order_repeat,
  cost_amount,
  try_cast(reporting_amount - cost_amount as decimal(18, 4)) as margin_amount
from with_costs(sales) as costed
left join gold.country_names as countries on countries.spelling = costed.country
