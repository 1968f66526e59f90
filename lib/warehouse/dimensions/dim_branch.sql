/*
grain: One row per branch. Sales outside a branch have the unknown one.
key: [branch_key]
columns:
  branch_key text: Identifies the branch.
  source_system text: The source that knows it.
  branch_id text: Its number there.
  location text: Its city.
  establish_date date: When it opened.
  class text: Its class.
*/
select
  key_of('retail', branch_id) as branch_key,
  'retail' as source_system,
  branch_id,
  location,
  establish_date,
  class
from silver.retail_branches
union all
values ('unknown', 'unknown', null, 'Unknown', null, null)
