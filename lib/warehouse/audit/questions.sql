/*
name: audit.questions
grain: One row per open question about what a file means, and currency. A setting ends it.
key: [source, feed, file, question, currency, setting]
columns:
  like staging.questions: all
*/
-- A file that was delivered twice under one name can raise the same question twice.
select
  source,
  feed,
  file,
  question,
  sum(amount_at_stake) as amount_at_stake,
  currency,
  setting
from staging.questions
group by source, feed, file, question, currency, setting
