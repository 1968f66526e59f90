select branch_id as branch_key, location, class from {{ ref('branches') }}
union all select 'unknown', null, null
