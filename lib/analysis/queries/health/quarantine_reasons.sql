-- One row per dataset, reason and status in quarantine, with its number of rows and the first as an example.
with held as (
  select
    *,
    (batch, line) as arrival
  from audit.quarantine
),

counted as (
  select
    source,
    dataset,
    reasons,
    status,
    count(*) as rows,
    arg_min(file || ', line ' || line, arrival) as first_place,
    arg_min(payload, arrival) as first_payload
  from held
  group by source, dataset, reasons, status
),

-- The payload is JSON, and in a page has only the columns that broke a rule. It reads better without its
-- empty fields, braces and quotes.
tidied as (
  select
    *,
    regexp_replace(first_payload, '"[^"]*":null,?', '', 'g')
      .replace('","', ', ')
      .replace('":"', ' = ')
      .regexp_replace('^\{"?|"?,?\}$', '', 'g') as first_values
  from counted
)

select
  source,
  dataset,
  reasons,
  status,
  rows,
  concat_ws(': ', first_place, nullif(regexp_replace(first_values, '(?s)^(.{120}).+', '\1…'), '')) as example
from tidied
order by rows desc, reasons
