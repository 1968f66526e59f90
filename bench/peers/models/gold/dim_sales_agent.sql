select agent_id as agent_key, agent_name, hire_date from {{ ref('agents') }}
union all select 'unknown', null, null
