select sales_person_id as agent_id, max_by(name, file) as agent_name, try_cast(max_by(hire_date, file) as date) as hire_date
from {{ ref('raw_agents') }} group by sales_person_id
