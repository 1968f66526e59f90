select *, cast(unit_price * quantity as decimal(18, 4)) as gross_amount,
  cast(round(cast(unit_price * quantity as decimal(18, 4)) * (1 - 0.05 * coalesce(offer, 0)), 4) as decimal(18, 4)) as net_amount
from (
  select *, row_number() over (partition by transaction_id order by file desc, position desc) as recency
  from {{ ref('judged') }} where reason is null
) as ranked
where recency = 1
