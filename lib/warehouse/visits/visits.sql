/*
grain: One row per session_id.
key: [session_id]
columns:
  session_id text: The visit.
  user_id text: Its first known user.
  date_key integer references gold.dim_date: The local day on which it began.
  country_key text references gold.dim_country: Its first known country.
  started_at timestamp: Its first event, in UTC.
  ended_at timestamp: Its last.
  events bigint: How many it has.
  has_view boolean: Whether a product was viewed.
  has_cart boolean: Whether the cart was changed.
  has_purchase boolean: Whether a purchase succeeded.
  cart_items integer: The items in the cart after its last change.
checks:
  - same_totals: [events]
    as: select 1 as events from silver.events where session_id is not null
*/
with ordered_events as (
  select
    *,
    cast(event_time as string) || ' ' || event_id as moment -- Events of one instant go by their id.
  from silver.events
  where session_id is not null
),

sessions as (
  select
    session_id,
    min_by(user_id, moment) filter (where user_id is not null) as user_id,
    min_by(country, moment) filter (where country is not null) as country,
    min(event_time) as started_at,
    max(event_time) as ended_at,
    count(*) as events,
    bool_or(event_type = 'VIEW_PRODUCT') as has_view,
    bool_or(event_type = 'CHANGED_CART') as has_cart,
    bool_or(event_type = 'PURCHASED_SUCCESS') as has_purchase,
    max_by(new_total_items, moment) filter (where new_total_items is not null) as cart_items
  from ordered_events
  group by session_id
)

select
  session_id,
  user_id,
  date_key_of(local_day(started_at)) as date_key,
  coalesce(countries.country_key, 'unknown') as country_key,
  started_at,
  ended_at,
  events,
  has_view,
  has_cart,
  has_purchase,
  cart_items
from sessions
left join gold.country_names as countries on countries.spelling = sessions.country
