/*
grain: One row per keyword searched for.
key: [keyword]
columns:
  keyword text: Trimmed, and in lower case.
  searches bigint: How often it was searched for.
  searches_without_result bigint: How often that found nothing.
*/
with tidied as (
  select
    lower(clean_text(keyword)) as keyword,
    result_count
  from silver.events
)

select
  keyword,
  count(*) as searches,
  count(*) filter (where result_count = 0) as searches_without_result
from tidied
where keyword is not null
group by keyword
