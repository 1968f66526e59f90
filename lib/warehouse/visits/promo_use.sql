/*
grain: One row for the purchases with a promotion, one for those without, and one for those that do not say.
key: [promo]
columns:
  promo text: used, not used or unknown.
  used_promo boolean: The same, as delivered.
  attempts bigint: Purchases tried.
  purchases bigint: Those that succeeded.
*/
select
  case when used_promo then 'used' when not used_promo then 'not used' else 'unknown' end as promo,
  used_promo,
  count(*) as attempts,
  count_if(event_type = 'PURCHASED_SUCCESS') as purchases
from silver.events
where event_type in ('PURCHASED_SUCCESS', 'PURCHASED_ERROR', 'PURCHASED_CANCELLED')
group by used_promo
