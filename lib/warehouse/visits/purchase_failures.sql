/*
grain: One row per way in which purchases failed, and payment type.
key: [outcome, cause, payment_type]
columns:
  outcome text: error or cancelled.
  cause text: The error's type, or the reason for cancelling.
  payment_type text: How it was to be paid.
  attempts bigint: How often.
*/
select
  case when event_type = 'PURCHASED_ERROR' then 'error' else 'cancelled' end as outcome,
  coalesce(error_type, reason) as cause,
  payment_type,
  count(*) as attempts -- Events name no currency, so their amounts are never added.
from silver.events
where event_type in ('PURCHASED_ERROR', 'PURCHASED_CANCELLED')
group by all
