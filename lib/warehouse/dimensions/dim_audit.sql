/*
grain: One row per delivered file and verdict on its sales.
key: [audit_key]
columns:
  audit_key text: Identifies the file and the verdict.
  source_system text: The source that delivered the file.
  file text: The file, below the landing folder.
  run_id text: The run that loaded it.
  loaded_at timestamp: When that was.
  loaded_by text: The user who started that run.
  is_transaction_valid boolean: Whether the sale loaded without a warning, its e-mail address aside.
  is_email_valid boolean: Whether its e-mail address is well formed; null if it has none.
*/
with verdicts as (
  select
    *,
    audit_key_of(delivery, is_valid, is_email_valid) as audit_key
  from bronze.deliveries
  cross join (values (true), (false)) as lines (is_valid)
  cross join (values (true), (false), (null)) as addresses (is_email_valid)
),

used as (
  select distinct audit_key
  from gold.fact_sales
)

select
  audit_key,
  source as source_system,
  file,
  run_id,
  loaded_at,
  loaded_by,
  is_valid as is_transaction_valid,
  is_email_valid
from verdicts
join used using (audit_key)
union all
values ('unknown', 'unknown', null, null, null, null, null, null)
