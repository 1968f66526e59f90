-- One row per period of gold.headlines, with its first and last day written out for a reader.
select * replace (
  strftime(first_day, '%-d %b %Y') as first_day,
  strftime(last_day, '%-d %b %Y') as last_day
)
from gold.headlines
