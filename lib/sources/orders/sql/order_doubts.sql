/*
name: silver.order_doubts
grain: One row per file, currency and doubt that its rows raise.
key: [_batch, source_system, currency, doubt, unknown_status]
columns:
  like silver.order_lines: [_batch, _delivery, source_system, currency]
  doubt text: >-
    unknown_status, unclear_sign, assumed, added_lines, changed_date, unknown_refund or difference.
  unknown_status text: The status, if that is what is in doubt.
  orders bigint: The orders that raise it.
  example text: One of their numbers.
  amount_at_stake money: By how much the figures could be wrong.
update:
  method: by_key
  key: _batch
  follows: [silver.order_lines]
*/
with doubtful as (
  select *
  from silver.order_lines
  where is_counted
    and not is_inferred
    and (
      status_meaning = 'unknown'
      or coalesce(currency_doubt, order_doubt) is not null
      or stated_difference <> 0
    )
)

select
  _batch,
  source_system,
  _delivery,
  currency,
  doubt,
  case when doubt = 'unknown_status' then substr(order_status, 1, 60) end as unknown_status,
  count(distinct order_id) as orders,
  min(order_id) as example,
  sum(abs(case when doubt = 'difference' then stated_difference else net_amount end)) as amount_at_stake
from doubtful
join (
  values ('unknown_status'), ('unclear_sign'), ('assumed'), ('added_lines'), ('changed_date'),
    ('unknown_refund'), ('difference')
) as kinds (doubt)
  on doubt in (currency_doubt, order_doubt)
  or (doubt = 'unknown_status' and status_meaning = 'unknown')
  or (doubt = 'difference' and stated_difference <> 0)
group by _batch, _delivery, source_system, currency, doubt, unknown_status
