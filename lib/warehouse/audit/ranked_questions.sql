/*
name: staging.ranked_questions
grain: One row per open question and currency, however many files raise it.
columns:
  place integer: 1 for the question with the most money at stake.
  like audit.questions: all
  files bigint: How many files raise it. The one named is that with the most at stake.
*/
with numbered as (
  select
    *,
    row_number() over (
      partition by source, feed, question, currency, setting order by amount_at_stake desc nulls last, file
    ) as file_place
  from audit.questions
),

merged as (
  select
    source,
    feed,
    min(file) filter (where file_place = 1) as file,
    question,
    cast(sum(amount_at_stake) as decimal(18, 4)) as amount_at_stake,
    currency,
    setting,
    count(*) as files
  from numbered
  group by source, feed, question, currency, setting
),

-- Amounts in different currencies are compared at the latest rate, or as they stand where there is none.
weighed as (
  select
    *,
    coalesce(in_reporting_currency(amount_at_stake), amount_at_stake) as weight
  from with_rates(merged, cast('2199-12-31' as timestamp), false) as rated
)

select
  row_number() over (order by weight desc nulls last, file, question, currency, setting) as place,
  source,
  feed,
  file,
  question,
  amount_at_stake,
  currency,
  setting,
  files
from weighed
