/*
grain: One row per support ticket, without spam and deleted tickets. A measure that is not known is null.
key: [ticket_id]
columns:
  ticket_id text: Its id in the help desk.
  ticket_number text: The number that people know it by.
  customer_key text references gold.dim_customer: Who asked.
  support_agent_key text references gold.dim_support_agent: Who answers.
  created_date_key integer references gold.dim_date: The day on which it was opened.
  resolved_date_key integer references gold.dim_date: >-
    The day on which it was resolved; 19000101 while it is not.
  time_key integer references gold.dim_time: The time at which it was opened.
  created_at timestamp: When it was opened, in UTC.
  resolved_at timestamp: When it was resolved or closed, in UTC.
  channel text: How it came in.
  priority text: As delivered, with a word for a code.
  status text: As delivered, with a word for a code.
  is_open boolean: Whether its status is neither resolved nor closed.
  category text: Its type.
  first_response_minutes integer: Minutes until the first answer.
  resolution_minutes integer: Minutes until it was resolved.
  satisfaction_rating integer: The customer's last rating. Freshdesk's codes become 1 (worst) to 5.
checks:
  - same_totals: [first_response_minutes, resolution_minutes]
    as: select * from silver.freshdesk_tickets where not is_spam and not is_in_trash
*/
with ratings as (
  select
    ticket_id,
    rating,
    row_number() over (
      partition by ticket_id order by created_at desc nulls last, length(rating_id) desc, rating_id desc
    ) as recency
  from silver.freshdesk_satisfaction_ratings
),

last_ratings as (
  select
    ticket_id,
    rating
  from ratings
  where recency = 1
)

select
  ticket_id,
  ticket_number,
  coalesce(private_key_of(customer_id, 'freshdesk'), 'unknown') as customer_key,
  coalesce(private_key_of(responder_id, 'freshdesk'), 'unknown') as support_agent_key,
  coalesce(date_key_of(local_day(created_at)), 19000101) as created_date_key,
  coalesce(date_key_of(local_day(resolved_at)), 19000101) as resolved_date_key,
  coalesce(time_key_of(from_utc(created_at, $timezone)), -1) as time_key,
  created_at,
  resolved_at,
  channel,
  priority,
  status,
  coalesce(lower(status) not in ('resolved', 'closed'), resolved_at is null) as is_open,
  category,
  first_response_minutes,
  resolution_minutes,
  coalesce(rating, satisfaction_rating) as satisfaction_rating
from staging.support_tickets
left join last_ratings using (ticket_id)
