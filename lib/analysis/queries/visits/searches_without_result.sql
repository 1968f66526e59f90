-- One row per keyword, for the 12 that most often found nothing.
select
  keyword,
  searches_without_result as searches
from gold.searches
where searches_without_result > 0
order by searches_without_result desc, keyword
limit 12
