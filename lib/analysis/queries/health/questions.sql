-- One row per open question, with the most money at stake first.
select
  amount_at_stake as at_stake,
  currency,
  question,
  setting,
  file || if(files > 1, ' and ' || (files - 1) || ' more', '') as file
from staging.ranked_questions
order by place
