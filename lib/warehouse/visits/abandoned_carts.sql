/*
grain: >-
  One row per visit that ended with items in its cart and no purchase. A visit still under way counts too.
key: [session_id]
columns:
  session_id text: The visit.
  user_id text: Its user.
  date_key integer: The local day on which it began.
  country_key text: Its country.
  ended_at timestamp: Its last event, in UTC.
  cart_items integer: The items left.
*/
select
  session_id,
  user_id,
  date_key,
  country_key,
  ended_at,
  cart_items
from gold.visits
where is_abandoned()
