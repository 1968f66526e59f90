/*
grain: One row per amount that was charged or refunded and is no sale, such as an order's shipping or tax.
key: [charge_key]
partition: { column: charged_at, by: month }
columns:
  like staging.charges: [charge_key, source_system, channel, order_id, charged_at, kind, amount, currency]
  reporting_amount money: The amount in the workspace's currency; null where no rate is known.
  date_key integer references gold.dim_date: The day as yyyymmdd, in the workspace's time zone.
checks:
  - claim: every kind is shipping, tax, tip, gift_card or fee
    every_row: kind in ('shipping', 'tax', 'tip', 'gift_card', 'fee')
  - same_totals: [amount]
    as: staging.charges
    per: [source_system, kind, currency]
update:
  method: by_row
  follows: [staging.charges]
  looks_up:
    gold.fx_rates:
      equal: { currency: currency }
      at_most: { date: charged_at }
*/
select
  charge_key,
  source_system,
  channel,
  order_id,
  charged_at,
  kind,
  amount,
  currency,
  coalesce(own_reporting_amount, in_reporting_currency(amount)) as reporting_amount,
  date_key_of(local_day(charged_at)) as date_key
from with_rates(staging.charges, charged_at, false) as charges
